#include "core/text/sheet/number_format.h"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "core/text/strings.h"

namespace panelc {
namespace {

// A spreadsheet keeps 15 digits, and makes zeros of the rest.
constexpr double kFirstInexactNumber = 1e15;
constexpr double kLastDay = 2'958'465;  // 31 December 9999

struct FormatSymbol {
  char character;
  bool is_literal;
};

using FormatSection = std::vector<FormatSymbol>;

/// Adds what stands between brackets: a currency's sign, or a unit of elapsed time. Colours add nothing.
void add_bracketed(std::string_view inside, FormatSection& section) {
  if (inside.starts_with('$')) {
    for (const char c : inside.substr(1, inside.find('-') - 1)) section.push_back({c, true});
  } else if (inside.find_first_not_of("hHmMsS") == std::string_view::npos) {
    section.push_back({'h', false});
  } else if (inside.find_first_of("<>=") == 0) {
    section.push_back({'<', false});
  }
}

/// Semicolons part the formats of positive numbers, negative ones and zero.
std::vector<FormatSection> format_sections(std::string_view code) {
  std::vector<FormatSection> sections(1);
  for (size_t i = 0; i < code.size(); ++i) {
    const char c = code[i];
    if (c == ';') {
      sections.emplace_back();
    } else if (c == '"' || c == '[') {
      const size_t end = std::min(code.find(c == '"' ? '"' : ']', i + 1), code.size());
      const std::string_view inside = code.substr(i + 1, end - i - 1);
      if (c == '[') add_bracketed(inside, sections.back());
      for (const char literal : c == '"' ? inside : "") sections.back().push_back({literal, true});
      i = end;
    } else if (c == '\\' && i + 1 < code.size()) {
      sections.back().push_back({code[++i], true});
    } else if (c == '_' || c == '*') {
      // Room for the next character, or a fill of it: both only align.
      ++i;
      while (i + 1 < code.size() && (code[i + 1] & 0xC0) == 0x80) ++i;
    } else if (to_lower(code.substr(i, 7)) == "general") {
      sections.back().push_back({'@', false});
      i += 6;
    } else {
      sections.back().push_back({c, false});
    }
  }
  return sections;
}

bool is_symbol_of(const FormatSymbol& symbol, std::string_view characters) {
  return !symbol.is_literal && characters.find(symbol.character) != std::string_view::npos;
}

bool has_symbol(const FormatSection& section, std::string_view characters) {
  return std::ranges::any_of(section, [&](const auto& symbol) { return is_symbol_of(symbol, characters); });
}

/// With the 15 digits that a spreadsheet keeps, and no exponent.
std::string plain_number(double number) {
  if (number == 0) return "0";
  const int whole_digits = static_cast<int>(std::floor(std::log10(std::abs(number)))) + 1;
  std::string text = fmt::format("{:.{}f}", number, std::max(0, 15 - whole_digits));
  if (text.find('.') == std::string::npos) return text;
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

std::string iso_date(int64_t day, bool days_from_1904) {
  using namespace std::chrono;
  // The count from 1900 includes a 29 February that the year did not have.
  const sys_days from_1900 = sys_days(year(1899) / 12 / 30) + days(day < 60 ? 1 : 0);
  const sys_days first = days_from_1904 ? sys_days(year(1904) / 1 / 1) : from_1900;
  const year_month_day date(first + days(static_cast<int>(day)));
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                     static_cast<unsigned>(date.day()));
}

void format_date(double number, const FormatSection& section, bool days_from_1904, CsvCell& cell) {
  if (number < 0 || number > kLastDay) {
    cell.text = "########";
    cell.kind = CellKind::kError;
    return;
  }
  const int64_t seconds = std::llround(number * 86400);
  const bool has_time = has_symbol(section, "hHsS");
  const bool has_date = has_symbol(section, "dDyY") || !has_time;
  const std::string time = fmt::format("{:02}:{:02}:{:02}", (has_date ? seconds % 86400 : seconds) / 3600,
                                       seconds / 60 % 60, seconds % 60);
  cell.text = has_date ? iso_date(seconds / 86400, days_from_1904) : time;
  if (has_date && has_time) cell.text += ' ' + time;
  const bool is_whole = !has_date || (has_symbol(section, "dD") && has_symbol(section, "yY"));
  cell.kind = is_whole ? CellKind::kDate : CellKind::kPartialDate;
}

/// Fills the places for digits from the right. The leftmost takes all that are left over.
std::string fill_whole_places(std::span<const FormatSymbol> symbols, std::string digits) {
  const auto is_place = [](const FormatSymbol& symbol) { return is_symbol_of(symbol, "0#?"); };
  auto places = std::ranges::count_if(symbols, is_place);
  std::string reversed = places == 0 ? std::string(digits.rbegin(), digits.rend()) : "";
  for (auto symbol = symbols.rbegin(); symbol != symbols.rend(); ++symbol) {
    if (!is_place(*symbol)) {
      if (!is_symbol_of(*symbol, ",")) reversed += symbol->character;
    } else if (digits.empty()) {
      if (symbol->character == '0') reversed += '0';
    } else if (--places == 0) {
      reversed.append(digits.rbegin(), digits.rend());
    } else {
      reversed += digits.back();
      digits.pop_back();
    }
  }
  return {reversed.rbegin(), reversed.rend()};
}

/// Nothing if the format would hide some of the number's digits.
std::optional<std::string> fill_places(const FormatSection& section, const std::string& number) {
  const std::vector<std::string_view> halves = split(number, '.');
  std::string_view decimals = halves.size() > 1 ? halves[1] : "";
  const auto point =
      std::ranges::find_if(section, [](const auto& symbol) { return is_symbol_of(symbol, "."); });
  const bool is_padded = has_symbol({section.begin(), point}, "0");
  std::string text = fill_whole_places({section.begin(), point},
                                       is_padded && halves[0] == "0" ? "" : std::string(halves[0]));
  for (auto symbol = point; symbol != section.end(); ++symbol) {
    if (!is_symbol_of(*symbol, "0#?")) {
      text += symbol->character;
    } else if (!decimals.empty()) {
      text += decimals[0];
      decimals.remove_prefix(1);
    } else if (symbol->character == '0') {
      text += '0';
    }
  }
  if (!decimals.empty()) return std::nullopt;
  if (text.ends_with('.')) text.pop_back();
  return text;
}

/// Conditions, fractions, and a comma after the last digit, which divides by a thousand.
bool is_beyond_us(const FormatSection& section) {
  for (size_t i = 0; i < section.size(); ++i) {
    const bool digit_follows = i + 1 < section.size() && is_symbol_of(section[i + 1], "0#?");
    if (is_symbol_of(section[i], ",") && !digit_follows) return true;
  }
  return has_symbol(section, "</");
}

std::optional<std::string> apply_section(const FormatSection& section, double magnitude) {
  if (is_beyond_us(section)) return std::nullopt;
  if (has_symbol(section, "eE")) return plain_number(magnitude);
  if (!has_symbol(section, "@")) {
    if (!has_symbol(section, "0#?")) return std::nullopt;
    return fill_places(section, plain_number(has_symbol(section, "%") ? magnitude * 100 : magnitude));
  }
  std::string text;
  for (const FormatSymbol& symbol : section) {
    text += is_symbol_of(symbol, "@") ? plain_number(magnitude) : std::string(1, symbol.character);
  }
  return text;
}

}  // namespace

std::string_view built_in_format(int64_t id) {
  // ECMA-376 lists them. 27 to 36 and 50 to 58 are dates and times in East Asian forms.
  if (id == 1 || id == 3 || id == 37 || id == 38) return "0";
  if (id == 2 || id == 4 || id == 39 || id == 40) return "0.00";
  if (id == 9) return "0%";
  if (id == 10) return "0.00%";
  if (id == 12 || id == 13) return "# ?/?";
  if (id == 14 || id == 15) return "yyyy-mm-dd";
  if (id == 16 || id == 17 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) return "d-mmm";
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return "h:mm:ss";
  if (id == 22) return "yyyy-mm-dd h:mm";
  return "General";
}

void format_number(double number, std::string_view code, bool days_from_1904, CsvCell& cell) {
  const std::vector<FormatSection> sections = format_sections(code.empty() ? "General" : code);
  const FormatSection& section = sections[0];
  // Some programs leave the letters of "SN-0000" without quotes, and no date has such places for digits.
  const bool is_date =
      has_symbol(section, "dDmMyYhHsS") && (!has_symbol(section, "0#") || has_symbol(section, ":"));
  if (is_date) {
    format_date(number, section, days_from_1904, cell);
    return;
  }
  cell.text = plain_number(number);
  if (std::abs(number) >= kFirstInexactNumber) {
    cell.kind = CellKind::kTooManyDigits;
  } else if (const std::optional<std::string> shown = apply_section(section, std::abs(number))) {
    cell.kind = CellKind::kNumber;
    cell.text = (number < 0 ? "-" : "") + std::string(trim(*shown));
  } else {
    cell.kind = CellKind::kShownOtherwise;
  }
}

}  // namespace panelc
