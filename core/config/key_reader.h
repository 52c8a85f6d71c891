#pragma once

#include "core/config/value.h"

namespace panelc {

/// Reads a map by its table of keys.
///
/// A key counts as known only once it has been asked for. So one that has no use beside the others, such as a
/// checksum's `from` on a text, is refused by finish() and not passed over in silence.
class KeyReader {
 public:
  /// Asking for a key that the table lacks is then an InternalError.
  KeyReader(Value map, const KeyTable& table);

  /// For keys that are not known in advance, such as a verb's flags or a model's guesses.
  explicit KeyReader(Value map);

  /// Declares further keys, such as those of the device's family.
  void add(const KeyTable& table) { tables_.push_back(&table); }

  /// The value as it is written, which may be absent. If the table requires it, finish() reports that.
  Value operator[](std::string_view key);

  /// For a key that is dealt with elsewhere.
  void accept(std::string_view key) { (*this)[key]; }

  /// For a key that only some values of the others make necessary.
  Value required(std::string_view key);

  // These give the table's default for a key that is absent or has a mistake. A required key has none, and
  // gives a harmless value with which reading can go on.
  std::string text(std::string_view key);
  int integer(std::string_view key);
  bool boolean(std::string_view key);
  Rgb color(std::string_view key);
  Duration duration(std::string_view key);
  std::string word(std::string_view key);

  template <typename T, size_t N>
  T choice(std::string_view key, const Named<T> (&table)[N]) {
    const std::string chosen = word(key);
    if (const Named<T>* const row = find_named(table, chosen)) return row->value;
    throw InternalError("the key '{}' is declared with other choices than it is read with", key);
  }

  const Value& value() const { return map_; }

  /// Reports unknown and missing keys. Returns whether there has been no error since construction.
  bool finish();

 private:
  const Key* find(std::string_view key) const;

  /// Runs `read` on the value, and if that gives nothing, on the default.
  template <typename Read>
  auto or_default(std::string_view key, Read read);

  Value map_;
  std::vector<const KeyTable*> tables_;
  bool all_declared_ = false;
  int errors_before_;
  std::vector<std::string> known_;
  std::vector<std::string> missing_;
};

}  // namespace panelc
