// The keys of panelc's YAML files, as data.
//
// A key's type, range, default and meaning are written once, in a KeyTable beside the code that reads it.
// KeyReader checks values and supplies defaults from that table, and the JSON schema, the reference page and
// the converters' --help are written from it, so none of them can disagree with what is read.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/text/strings.h"

namespace panelc {

struct KeyTable;

/// What a key may hold. Make one with the functions of the namespace `holds`.
struct ValueType {
  enum Kind {
    kText,
    kName,  ///< Text that becomes part of a C symbol or a file's name.
    kPath,
    kInteger,
    kNumber,
    kBoolean,
    kColor,
    kSize,
    kDuration,
    kLength,  ///< Pixels, or a percentage.
    kChoice,
    kItem,  ///< An item of a screen.
    kKeys,  ///< A map with the keys of `table`.
    kList,
    kNamed,  ///< A map whose keys the user chooses.
    kEither,
    kAnything,
  };

  Kind kind = kAnything;
  int min = 0;  ///< Of a number, a length, or each side of a size.
  int max = 0;
  std::vector<std::string> choices;
  std::vector<ValueType> inner;  ///< Of a list's or a map's entries, or the alternatives.
  const KeyTable* table = nullptr;
};

namespace holds {

ValueType text();
ValueType name();
ValueType path();
ValueType integer(int min, int max);
ValueType number(int min, int max);
ValueType boolean();
ValueType color();
ValueType size(int longest_side);
ValueType duration();
ValueType length(int min, int max);
ValueType one_of(std::vector<std::string> words);
ValueType item();
ValueType keys(const KeyTable& table);
ValueType list_of(ValueType entry);
ValueType named(ValueType entry);
ValueType either(ValueType first, ValueType second);
ValueType one_or_more(const ValueType& entry);
ValueType anything();

template <typename T, size_t N>
ValueType one_of(const Named<T> (&table)[N]) {
  return one_of(names_in(table));
}

}  // namespace holds

/// What happens when a key is left out.
struct Fallback {
  enum Kind { kNothing, kRequired, kValue, kWorkedOut };

  Kind kind = kNothing;
  std::string_view text;
};

inline constexpr Fallback kOptional{Fallback::kNothing};
inline constexpr Fallback kRequired{Fallback::kRequired};

/// Spelt as a user would write it, since it is read in the same way.
constexpr Fallback by_default(std::string_view value) {
  return {Fallback::kValue, value};
}

/// For a default that depends on the device or on other keys. `how` is for the manual.
constexpr Fallback worked_out(std::string_view how) {
  return {Fallback::kWorkedOut, how};
}

struct Key {
  std::string_view name;
  ValueType type;
  Fallback fallback;
  std::string_view meaning;  ///< Whole sentences, for somebody who is new to panelc.

  /// For a key that is also a flag: what --help calls its value, such as "WxH".
  std::string_view flag_value;
};

/// The keys of one kind of map. Tables refer to each other, so each is a static within a function.
struct KeyTable {
  std::string_view name;  ///< Its heading in the reference. For an item, the word that users write.
  std::string_view meaning;
  std::vector<Key> keys;
  std::vector<const KeyTable*> shared;  ///< Further keys that it has in common with other maps.

  /// Among its own keys and then the shared ones; null if there is none.
  const Key* find(std::string_view key) const;
};

}  // namespace panelc
