// Where each unit's values come from: a list, a counter, or a scanned code.
#pragma once

#include <mutex>
#include <set>

#include "backends/bundle/units/unit_slot.h"
#include "core/base/files.h"
#include "uploader/production/ledger/ledger.h"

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
  bool are_known = false;             ///< The units have their values in the ledger, so none need be given.
};

/// Safe to share between threads.
class UnitSource {
 public:
  /// Tries every listed unit, and the counter's first and last, against the slots. Throws InputError or
  /// UsageError.
  UnitSource(std::vector<UnitSlot> slots, UnitOptions options, Diagnostics& diagnostics);

  /// Empty if the units are all alike.
  const std::string& key() const { return key_; }

  /// With their secrets marked.
  const std::vector<UnitSlot>& slots() const { return uniqueness_.slots; }
  const ValueRules& rules() const { return options_.rules; }
  const Uniqueness& uniqueness() const { return uniqueness_; }

  /// The key, if --set gives it. Then there is just that one unit.
  const std::string& only_serial() const { return only_serial_; }
  const UnitValues& shared_values() const { return options_.fixed; }

  /// Throws InputError if the ledger has given a listed unit's unique value to another.
  void check_against(Ledger& ledger) const;

  /// Passes over these from now on.
  void exclude(std::set<std::string> serials) { excluded_ = std::move(serials); }

  /// Nothing once the list or the counter has run out.
  std::optional<UnitValues> next();

  /// Makes a unit the next again, as it could not be claimed.
  void put_back(UnitValues values);

  /// What the list and --set have for a unit, without its key.
  UnitValues values_for(const std::string& serial) const;

  /// The names for which those differ from what that attempt wrote.
  std::vector<std::string> changes_for(const Attempt& attempt) const;

  /// For a scanned key. Throws InputError if it is not listed or does not fit.
  UnitValues find(const std::string& serial) const;

 private:
  void read_list(std::vector<std::string> needed, Diagnostics& diagnostics);
  void add_listed(UnitValues values, const Location& where, Diagnostics& diagnostics);
  void check_pattern(const std::string& serial, std::string_view remedy) const;
  bool fits_counter(const std::string& serial) const;
  void choose_source(Diagnostics& diagnostics);
  void take_only_serial();
  std::vector<std::string> known_names() const;
  void check_fixed_names() const;
  void check_rule_names() const;
  std::string mention_serial(const std::string& serial) const;
  void settle_uniqueness();
  const UnitValues* listed_unit(const std::string& serial) const;
  void refuse_secret(const std::string& code) const;
  void read_counter();
  bool counts() const { return digits_ > 0; }
  UnitValues counted_unit(int64_t number) const;
  void check(const UnitValues& values) const;

  Uniqueness uniqueness_;
  UnitOptions options_;
  std::string key_;
  std::string only_serial_;
  bool has_new_units_ = true;
  std::vector<UnitValues> listed_;
  std::vector<Location> places_;  ///< Of each that is listed.

  /// The first listed unit with each unique value, by its name and its canonical spelling.
  std::map<std::pair<std::string, std::string>, size_t> first_with_;

  // The counter: the text around its number, how long that is, and the first number that does not fit.
  std::string prefix_;
  std::string suffix_;
  int digits_ = 0;
  int64_t end_ = 0;

  std::set<std::string> excluded_;
  std::mutex mutex_;
  std::vector<UnitValues> put_back_;
  int64_t position_ = 0;  ///< The counter's next number, or the list's next row.
};

}  // namespace panelc
