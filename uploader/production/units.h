// Where each unit's values come from: a list, a counter, or a scanned code.
#pragma once

#include <mutex>
#include <set>

#include "backends/bundle/unit_slot.h"
#include "core/base/files.h"

namespace panelc {

struct UnitOptions {
  Path list;
  std::string counter;  ///< NAME=PATTERN, in which a run of '#' is the number.
  int64_t first = 1;
  std::string key;       ///< The value that identifies a unit; by default `serial`, or else the first.
  bool scanned = false;  ///< Each unit's key is scanned, or is given for rework.
  UnitValues fixed;
  std::vector<std::string> patterns;  ///< If there are any, each key must fit one. See serial_pattern.h.
  std::set<std::string> as_typed;     ///< See ListColumns.
  ValueRules rules;                   ///< The bundle's, and any more.
};

/// Safe to share between threads.
class UnitSource {
 public:
  /// Tries every listed unit, and the counter's first and last, against the slots. Throws InputError or
  /// UsageError.
  UnitSource(std::vector<UnitSlot> slots, UnitOptions options, Diagnostics& diagnostics);

  /// Empty if the units are all alike.
  const std::string& key() const { return key_; }

  /// Passes over these from now on.
  void exclude(std::set<std::string> serials) { excluded_ = std::move(serials); }

  /// Nothing once the list or the counter has run out.
  std::optional<UnitValues> next();

  /// For a scanned key. Throws InputError if it is not listed or does not fit.
  UnitValues find(const std::string& serial) const;

 private:
  void read_list(const std::vector<std::string>& needed, Diagnostics& diagnostics);
  void add_listed(UnitValues values, const Location& where, std::map<std::string, int>& lines,
                  Diagnostics& diagnostics);
  void check_pattern(const std::string& serial, std::string_view remedy) const;
  bool fits_counter(const std::string& serial) const;
  void read_counter();
  bool counts() const { return digits_ > 0; }
  UnitValues counted_unit(int64_t number) const;
  void check(const UnitValues& values) const;

  std::vector<UnitSlot> slots_;
  UnitOptions options_;
  std::string key_;
  std::vector<UnitValues> listed_;

  // The counter: the text around its number, how long that is, and the first number that does not fit.
  std::string prefix_;
  std::string suffix_;
  int digits_ = 0;
  int64_t end_ = 0;

  std::set<std::string> excluded_;
  std::mutex mutex_;
  int64_t position_ = 0;  ///< The counter's next number, or the list's next row.
};

}  // namespace panelc
