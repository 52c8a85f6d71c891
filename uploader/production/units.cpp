#include "uploader/production/units.h"

#include "core/text/csv.h"

namespace panelc {
namespace {

constexpr const char* kUsualKey = "serial";

// The most that fit in 64 bits.
constexpr size_t kMostCounterDigits = 18;

/// What a spreadsheet makes of a long number, such as 1.23457E+11.
bool looks_rounded(const std::string& value) {
  const size_t mark = value.find("E+");
  return mark != std::string::npos && value.size() > 3 && (value[1] == '.' || value[1] == ',' || mark == 1) &&
         value.find_first_not_of("0123456789.,E+") == std::string::npos;
}

void check_cell(const CsvCell& cell, const std::string& name, Diagnostics& diagnostics) {
  if (cell.text.empty()) {
    diagnostics.error(cell.where, fmt::format("this unit has no {}; fill it in, or remove the row", name));
  }
  if (looks_rounded(cell.text)) {
    diagnostics.error(
        cell.where,
        fmt::format("'{}' looks like a number that a spreadsheet has rounded; format the column as text",
                    cell.text));
  }
}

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
  const auto has_all = [&](const CsvRow& row) {
    return std::ranges::all_of(needed, [&](const std::string& name) {
      return std::ranges::any_of(row, [&](const CsvCell& cell) { return normal_name(cell.text) == name; });
    });
  };
  const CsvTable table =
      read_csv(read_text_file(options_.list, diagnostics), has_all, "the columns " + join(needed, ", "));
  std::map<std::string, int> lines;
  for (const CsvRow& row : table.rows) read_row(table, row, needed, lines, diagnostics);
  if (listed_.empty()) diagnostics.error(table.header[0].where, "the list has no units; add a row for each");
  diagnostics.throw_if_failed();
}

/// `lines` says where each key so far stands.
void UnitSource::read_row(const CsvTable& table, const CsvRow& row, const std::vector<std::string>& needed,
                          std::map<std::string, int>& lines, Diagnostics& diagnostics) {
  UnitValues values;
  Location where = row[0].where;
  for (size_t i = 0; i < row.size(); ++i) {
    const std::string name = normal_name(table.header[i].text);
    if (!name.empty() && !values.emplace(name, row[i].text).second) {
      throw InputError(table.header[i].where, "there are two columns called '{}'; rename one", name);
    }
    if (name == key_) where = row[i].where;
    if (std::ranges::count(needed, name) == 0) continue;
    check_cell(row[i], name, diagnostics);
  }
  for (const auto& [name, value] : options_.fixed) values[name] = value;
  const auto [first, is_new] = lines.emplace(to_lower(values[key_]), where.line);
  if (!is_new && !values[key_].empty()) {
    diagnostics.error(where, fmt::format("the {} '{}' is a duplicate of line {}; correct or remove one", key_,
                                         values[key_], first->second));
  }
  diagnostics.attempt(where, [&] { check(values); });
  listed_.push_back(std::move(values));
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
  UnitValues values = options_.fixed;
  values[key_] = serial;
  check(values);
  return values;
}

}  // namespace panelc
