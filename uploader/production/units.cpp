#include "uploader/production/units.h"

#include "core/text/unicode.h"
#include "uploader/production/list/cell_shapes.h"
#include "uploader/production/list/serial_pattern.h"
#include "uploader/production/list/unit_list.h"
#include "uploader/upload/keeping/secrecy.h"
#include "uploader/upload/keeping/slot_values.h"

namespace panelc {
namespace {

constexpr const char* kUsualKey = "serial";

// The most that fit in 64 bits.
constexpr size_t kMostCounterDigits = 18;

std::string default_key(const std::vector<std::string>& needed) {
  if (needed.empty()) return {};
  return std::ranges::count(needed, kUsualKey) > 0 ? kUsualKey : needed[0];
}

}  // namespace

UnitSource::UnitSource(std::vector<UnitSlot> slots, UnitOptions options, Diagnostics& diagnostics)
    : uniqueness_{with_secrets(std::move(slots), options.rules)}, options_(std::move(options)) {
  require_one_value_each(options_.fixed, options_.rules.secret);
  choose_source(diagnostics);
  settle_uniqueness();
  check_rule_names();
  if (!only_serial_.empty()) find(only_serial_);
}

/// A serial number that is given with --set is a unit's own, and not the same in all.
void UnitSource::take_only_serial() {
  const std::string key = options_.key.empty() ? kUsualKey : normal_name(options_.key);
  if (!options_.counter.empty() || options_.scanned || !options_.fixed.contains(key)) return;
  only_serial_ = options_.fixed.extract(key).mapped();
  options_.key = key;
  if (only_serial_.empty()) throw UsageError("--set {}= gives no number; add one", key);
}

void UnitSource::settle_uniqueness() {
  uniqueness_.key = key_;
  uniqueness_.names = options_.rules.unique;
  if (!key_.empty()) uniqueness_.names.insert(key_);
  if (options_.key.empty() && options_.fixed.contains(kUsualKey)) uniqueness_.names.insert(kUsualKey);
  if (options_.rules.secret.contains(key_)) {
    throw UsageError("the {} identifies a unit, so it cannot be secret; choose another with --key", key_);
  }
}

std::vector<std::string> UnitSource::known_names() const {
  std::vector<std::string> names = value_names(slots());
  if (!key_.empty() && std::ranges::count(names, key_) == 0) names.push_back(key_);
  return names;
}

/// Before any complaint that a value is lacking, which a misspelt name would also cause.
void UnitSource::check_fixed_names() const {
  for (const auto& entry : options_.fixed)
    require_value_name(entry.first, "--set", known_names(), options_.rules);
}

/// A misspelt name would leave a value unguarded or in the open.
void UnitSource::check_rule_names() const {
  std::vector<std::string> names = known_names();
  const auto require = [&](const std::string& name, std::string_view flag) {
    require_value_name(name, flag, names, options_.rules);
  };
  if (!listed_.empty()) {
    for (const auto& entry : listed_[0]) names.push_back(entry.first);
  }
  for (const std::string& name : options_.rules.unique) require(name, "--unique");
  for (const std::string& name : options_.rules.secret) require(name, "--secret");
}

void UnitSource::choose_source(Diagnostics& diagnostics) {
  take_only_serial();
  std::vector<std::string> needed = value_names(slots());
  std::erase_if(needed, [&](const std::string& name) { return options_.fixed.contains(name); });
  if (!options_.counter.empty() && !options_.list.empty()) {
    throw UsageError("give --units or --counter, not both");
  }
  key_ = options_.key.empty() ? default_key(needed) : normal_name(options_.key);

  if (!options_.list.empty()) {
    if (key_.empty()) key_ = kUsualKey;
    if (std::ranges::count(needed, key_) == 0) needed.push_back(key_);
    check_fixed_names();
    settle_uniqueness();
    read_list(needed, diagnostics);
    return;
  }
  if (!options_.counter.empty()) read_counter();
  if (options_.scanned && key_.empty()) key_ = kUsualKey;
  if (options_.fixed.contains(key_)) {
    throw UsageError("the {0} comes from the {1}, so --set {0} would be ignored; leave out one of them", key_,
                     counts() ? "counter" : "scan");
  }
  check_fixed_names();
  const bool has_key = counts() || options_.scanned || !only_serial_.empty();
  if (has_key) std::erase(needed, key_);
  if (!needed.empty() && options_.are_known) {
    has_new_units_ = false;
    return;
  }
  if (!needed.empty()) {
    throw UsageError(
        "each unit needs a value for {{{0}}}; give --units FILE.csv, --counter '{0}=SN-####', or --set "
        "{0}=VALUE if it is the same in all",
        needed[0]);
  }
  if (!has_key) key_.clear();
  if (key_.empty()) check(options_.fixed);
}

void UnitSource::check(const UnitValues& values) const {
  for (const UnitSlot& slot : slots()) require_fit(slot, values, options_.rules.secret);
}

std::string UnitSource::mention_serial(const std::string& serial) const {
  return options_.rules.secret.empty() ? "'" + serial + "'" : "the unit's number";
}

void UnitSource::read_list(std::vector<std::string> needed, Diagnostics& diagnostics) {
  // A column that is only recorded must be sound too, if units are told apart by it.
  for (const std::string& name : options_.rules.unique) {
    if (!options_.fixed.contains(name) && std::ranges::count(needed, name) == 0) needed.push_back(name);
  }
  ListColumns columns{
      .key = key_, .needed = needed, .as_typed = options_.as_typed, .secret = options_.rules.secret};
  for (const std::string& name : needed) {
    const bool is_known = name == kUsualKey || std::ranges::count(value_names(slots()), name) > 0;
    if (!is_known && !columns.secret.empty()) columns.unshown.insert(name);
  }
  for (const UnitSlot& slot : slots()) {
    if (slot.kind != UnitSlot::kInteger) continue;
    for (const std::string& name : names_in_pattern(slot.pattern)) columns.integers.insert(name);
  }
  for (ListedUnit& unit : read_unit_list(options_.list, columns, diagnostics)) {
    if (unit.is_sound) add_listed(std::move(unit.values), unit.where, diagnostics);
  }
  diagnostics.throw_if_failed();
}

void UnitSource::add_listed(UnitValues values, const Location& where, Diagnostics& diagnostics) {
  for (const auto& [name, value] : options_.fixed) values[name] = value;
  for (const auto& [name, value] : values) {
    if (value.empty() || !uniqueness_.names.contains(name)) continue;
    const auto [first, is_new] =
        first_with_.try_emplace({name, canonical_value(slots(), name, value)}, listed_.size());
    if (is_new) continue;
    diagnostics.error(where, fmt::format("the {} {}is a duplicate of line {}; correct or remove one", name,
                                         !options_.rules.secret.empty() ? "" : "'" + value + "' ",
                                         places_[first->second].line));
  }
  diagnostics.attempt(where, [&] {
    check_pattern(values[key_], "correct it, or the pattern");
    check(values);
  });
  listed_.push_back(std::move(values));
  places_.push_back(where);
}

const UnitValues* UnitSource::listed_unit(const std::string& serial) const {
  const auto found = first_with_.find({key_, canonical_value(slots(), key_, serial)});
  return found == first_with_.end() ? nullptr : &listed_[found->second];
}

void UnitSource::check_against(Ledger& ledger) const {
  Diagnostics diagnostics;
  for (const std::string& name : uniqueness_.names) {
    if (name == key_ || listed_.empty()) continue;
    const std::map<std::string, std::string> holders = ledger.holders(name, uniqueness_);
    for (size_t i = 0; i < listed_.size(); ++i) {
      if (!listed_[i].contains(name) || listed_[i].at(name).empty()) continue;
      const auto holder = holders.find(uniqueness_.digest(name, listed_[i].at(name)));
      if (holder == holders.end() || listed_unit(holder->second) == &listed_[i]) continue;
      diagnostics.error(
          places_[i],
          fmt::format("this unit's {} belongs to '{}' in the ledger; give it another", name, holder->second));
    }
  }
  diagnostics.throw_if_failed();
}

void UnitSource::check_pattern(const std::string& serial, std::string_view remedy) const {
  const auto fits = [&](const std::string& pattern) { return fits_serial_pattern(pattern, serial); };
  if (options_.patterns.empty() || std::ranges::any_of(options_.patterns, fits)) return;
  throw InputError("{} does not fit the pattern {}; {}", mention_serial(serial),
                   join_alternatives(options_.patterns), remedy);
}

bool UnitSource::fits_counter(const std::string& serial) const {
  const auto digits = static_cast<size_t>(digits_);
  return serial.size() == prefix_.size() + digits + suffix_.size() && serial.starts_with(prefix_) &&
         serial.ends_with(suffix_) && is_all_digits(serial.substr(prefix_.size(), digits));
}

void UnitSource::read_counter() {
  const size_t equals = options_.counter.find('=');
  const std::string pattern = options_.counter.substr(equals + 1);
  if (equals != std::string::npos) key_ = normal_name(options_.counter.substr(0, equals));
  if (key_.empty()) key_ = kUsualKey;
  const size_t first = pattern.find('#');
  const size_t end = std::min(pattern.find_first_not_of('#', first), pattern.size());
  if (first == std::string::npos || end - first > kMostCounterDigits ||
      pattern.find('#', end) != std::string::npos) {
    throw UsageError("the counter '{}' needs one run of up to 18 '#' for its number, as in serial=SN-#####",
                     options_.counter);
  }
  prefix_ = pattern.substr(0, first);
  suffix_ = pattern.substr(end);
  digits_ = static_cast<int>(end - first);
  end_ = parse_integer('1' + std::string(digits_, '0')).value();
  position_ = options_.first;
  if (position_ >= end_) {
    throw UsageError("--first is {}, which has more than the counter's {} digits; add a '#'", position_,
                     digits_);
  }
  for (const int64_t number : {position_, end_ - 1}) {
    UnitValues values = counted_unit(number);
    check_pattern(values[key_], "correct the counter, or the pattern");
    check(values);
  }
}

UnitValues UnitSource::counted_unit(int64_t number) const {
  UnitValues values = options_.fixed;
  values[key_] = fmt::format("{}{:0{}}{}", prefix_, number, digits_, suffix_);
  return values;
}

std::optional<UnitValues> UnitSource::next() {
  if (key_.empty()) return options_.fixed;
  if (!has_new_units_) throw InputError("this module is new; give --units or --counter to number it");
  const std::lock_guard lock(mutex_);
  if (!put_back_.empty()) {
    UnitValues values = std::move(put_back_.back());
    put_back_.pop_back();
    return values;
  }
  while (position_ < (counts() ? end_ : count_of(listed_))) {
    UnitValues values = counts() ? counted_unit(position_) : listed_[static_cast<size_t>(position_)];
    ++position_;
    if (!excluded_.contains(values[key_])) return values;
  }
  return std::nullopt;
}

void UnitSource::put_back(UnitValues values) {
  const std::lock_guard lock(mutex_);
  if (!key_.empty()) put_back_.push_back(std::move(values));
}

UnitValues UnitSource::values_for(const std::string& serial) const {
  const UnitValues* const listed = listed_unit(serial);
  UnitValues values = listed ? *listed : options_.fixed;
  values.erase(key_);
  return values;
}

std::vector<std::string> UnitSource::changes_for(const Attempt& attempt) const {
  const UnitValues given = values_for(attempt.serial);
  std::vector<std::string> names = value_names(slots());
  std::erase_if(names, [&](const std::string& name) {
    if (!given.contains(name)) return true;
    if (attempt.secret_digests.contains(name)) {
      return attempt.secret_digests.at(name) == uniqueness_.digest(name, given.at(name));
    }
    return attempt.values.contains(name) && attempt.values.at(name) == given.at(name);
  });
  return names;
}

/// A label may have a barcode for each value, and a refused one is shown and recorded.
void UnitSource::refuse_secret(const std::string& code) const {
  for (const std::string& name : options_.rules.secret) {
    const std::string canonical = canonical_value(slots(), name, code);
    const auto has_it = [&](const UnitValues& values) {
      return values.contains(name) && canonical_value(slots(), name, values.at(name)) == canonical;
    };
    if (has_it(options_.fixed) || std::ranges::any_of(listed_, has_it)) {
      throw InputError("that code is a unit's secret {}; scan its {}", name, key_);
    }
  }
}

UnitValues UnitSource::find(const std::string& serial) const {
  if (const UnitValues* const listed = listed_unit(serial)) return *listed;
  refuse_secret(serial);
  if (!listed_.empty()) {
    throw InputError("{} is not in {}; scan the unit's own label", mention_serial(serial),
                     options_.list.utf8());
  }
  check_pattern(serial, "scan the unit's own label");
  if (counts() && !fits_counter(serial)) {
    throw InputError("{} does not fit the pattern {}{}{}; scan the unit's own label", mention_serial(serial),
                     prefix_, std::string(static_cast<size_t>(digits_), '#'), suffix_);
  }
  if (std::ranges::any_of(decode_utf8(serial), is_control)) {
    throw InputError("{} holds a control character; scan the unit's own label",
                     mention_serial(printable(serial)));
  }
  UnitValues values = options_.fixed;
  values[key_] = serial;
  check(values);
  return values;
}

}  // namespace panelc
