#include "uploader/production/units.h"

#include "core/text/unicode.h"
#include "uploader/production/list/cell_shapes.h"
#include "uploader/production/list/serial_pattern.h"
#include "uploader/production/list/unit_list.h"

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
    : slots_(std::move(slots)), options_(std::move(options)) {
  std::vector<std::string> needed = value_names(slots_);
  std::erase_if(needed, [&](const std::string& name) { return options_.fixed.contains(name); });
  if (!options_.counter.empty() && !options_.list.empty()) {
    throw UsageError("give --units or --counter, not both");
  }
  key_ = options_.key.empty() ? default_key(needed) : normal_name(options_.key);

  if (!options_.list.empty()) {
    if (key_.empty()) key_ = kUsualKey;
    if (std::ranges::count(needed, key_) == 0) needed.push_back(key_);
    read_list(needed, diagnostics);
    return;
  }
  if (!options_.counter.empty()) read_counter();
  if (options_.scanned && key_.empty()) key_ = kUsualKey;
  if (counts() || options_.scanned) std::erase(needed, key_);
  if (!needed.empty()) {
    throw UsageError(
        "each unit needs a value for {{{0}}}; give --units FILE.csv, --counter '{0}=SN-####', or --set "
        "{0}=VALUE if it is the same in all",
        needed[0]);
  }
  if (!counts() && !options_.scanned) key_.clear();
  if (key_.empty()) check(options_.fixed);
}

void UnitSource::check(const UnitValues& values) const {
  for (const UnitSlot& slot : slots_) {
    if (!slot.is_checksum()) encode_slot(slot, values);
  }
}

void UnitSource::read_list(const std::vector<std::string>& needed, Diagnostics& diagnostics) {
  ListColumns columns{
      .key = key_, .needed = needed, .as_typed = options_.as_typed, .secret = options_.rules.secret};
  for (const UnitSlot& slot : slots_) {
    if (slot.kind != UnitSlot::kInteger) continue;
    for (const std::string& name : names_in_pattern(slot.pattern)) columns.integers.insert(name);
  }
  std::map<std::string, int> lines;
  for (ListedUnit& unit : read_unit_list(options_.list, columns, diagnostics)) {
    if (unit.is_sound) add_listed(std::move(unit.values), unit.where, lines, diagnostics);
  }
  diagnostics.throw_if_failed();
}

/// `lines` says where each key so far stands.
void UnitSource::add_listed(UnitValues values, const Location& where, std::map<std::string, int>& lines,
                            Diagnostics& diagnostics) {
  for (const auto& [name, value] : options_.fixed) values[name] = value;
  const auto [first, is_new] = lines.emplace(to_lower(values[key_]), where.line);
  if (!is_new && !values[key_].empty()) {
    diagnostics.error(where, fmt::format("the {} '{}' is a duplicate of line {}; correct or remove one", key_,
                                         values[key_], first->second));
  }
  diagnostics.attempt(where, [&] {
    check_pattern(values[key_], "correct it, or the pattern");
    check(values);
  });
  listed_.push_back(std::move(values));
}

void UnitSource::check_pattern(const std::string& serial, std::string_view remedy) const {
  const auto fits = [&](const std::string& pattern) { return fits_serial_pattern(pattern, serial); };
  if (options_.patterns.empty() || std::ranges::any_of(options_.patterns, fits)) return;
  throw InputError("'{}' does not fit the pattern {}; {}", serial, join_alternatives(options_.patterns),
                   remedy);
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
    // What else is lacking gets a better message from the constructor.
    if (std::ranges::all_of(value_names(slots_),
                            [&](const std::string& name) { return values.contains(name); })) {
      check(values);
    }
  }
}

UnitValues UnitSource::counted_unit(int64_t number) const {
  UnitValues values = options_.fixed;
  values[key_] = fmt::format("{}{:0{}}{}", prefix_, number, digits_, suffix_);
  return values;
}

std::optional<UnitValues> UnitSource::next() {
  if (key_.empty()) return options_.fixed;
  const std::lock_guard lock(mutex_);
  while (position_ < (counts() ? end_ : count_of(listed_))) {
    UnitValues values = counts() ? counted_unit(position_) : listed_[static_cast<size_t>(position_)];
    ++position_;
    if (!excluded_.contains(values[key_])) return values;
  }
  return std::nullopt;
}

UnitValues UnitSource::find(const std::string& serial) const {
  for (const UnitValues& values : listed_) {
    if (to_lower(values.at(key_)) == to_lower(serial)) return values;
  }
  if (!listed_.empty()) {
    throw InputError("'{}' is not in {}; scan the unit's own label", serial, options_.list.utf8());
  }
  check_pattern(serial, "scan the unit's own label");
  if (counts() && !fits_counter(serial)) {
    throw InputError("'{}' does not fit the pattern {}{}{}; scan the unit's own label", serial, prefix_,
                     std::string(static_cast<size_t>(digits_), '#'), suffix_);
  }
  if (std::ranges::any_of(decode_utf8(serial), is_control)) {
    throw InputError("'{}' holds a control character; scan the unit's own label", printable(serial));
  }
  UnitValues values = options_.fixed;
  values[key_] = serial;
  check(values);
  return values;
}

}  // namespace panelc
