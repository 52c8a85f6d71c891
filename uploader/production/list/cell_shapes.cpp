#include "uploader/production/list/cell_shapes.h"

#include <algorithm>

#include "core/text/strings.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

// As spreadsheets shorten them in English, German, French, Spanish, Italian, Portuguese, Dutch, Swedish,
// Polish, Turkish and Russian.
constexpr std::string_view kMonthNames =
    "jan feb mar apr may jun jul aug sep sept oct nov dec january february march april june july august "
    "september october november december jän mär mrz mai okt dez janv févr mars avr juin juil août déc ene "
    "abr "
    "ago dic gen mag giu lug set ott fev out mrt mei maj sty lut kwi cze lip sie wrz paź lis gru oca Şub nis "
    "haz "
    "tem ağu eyl eki kas ara янв фев мар апр май июн июл авг сен окт ноя дек";

constexpr std::string_view kLabelsOfTotals[] = {
    "total",  "totals",     "subtotal",    "sub-total", "sub total",      "sum",           "count",  "summe",
    "gesamt", "anzahl",     "gesamtsumme", "ergebnis",  "gesamtergebnis", "zwischensumme", "totale", "totaal",
    "somme",  "sous-total", "suma",        "summa",     "razem",          "celkem",        "toplam", "Итого",
    "ИТОГО",  "итого",      "Всего",       "合计",      "总计",           "合計",          "합계"};

bool is_ascii_digit(char c) {
  return c >= '0' && c <= '9';
}

bool is_of_word(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c & 0x80) != 0;
}

/// A text as its numbers, its words and the signs between them. The outline of "01-Feb" is "9-a".
struct TextShape {
  std::string outline;
  std::vector<std::string_view> numbers;
  std::vector<std::string_view> words;

  explicit TextShape(std::string_view text) {
    while (!text.empty()) {
      size_t length = 1;
      if (is_ascii_digit(text[0])) {
        length = static_cast<size_t>(std::ranges::find_if_not(text, is_ascii_digit) - text.begin());
        numbers.push_back(text.substr(0, length));
        outline += '9';
      } else if (is_of_word(text[0])) {
        length = static_cast<size_t>(std::ranges::find_if_not(text, is_of_word) - text.begin());
        words.push_back(text.substr(0, length));
        outline += 'a';
      } else {
        outline += text[0];
      }
      text.remove_prefix(length);
    }
  }

  bool is_one_of(std::initializer_list<std::string_view> outlines) const {
    return std::ranges::count(outlines, outline) > 0;
  }

  /// The outline without what may part a day from its month.
  std::string bare_outline() const {
    std::string bare = outline;
    std::erase_if(bare, [](char c) { return std::string_view("-./ ,").find(c) != std::string_view::npos; });
    return bare;
  }
};

std::string_view without_sign(std::string_view text) {
  return text.substr(text.starts_with('-') ? 1 : 0);
}

bool is_from_one_to(std::string_view digits, int64_t most) {
  const int64_t number = parse_integer(digits).value_or(0);
  return digits.size() <= 2 && number >= 1 && number <= most;
}

bool is_full_year(std::string_view digits) {
  return digits.size() == 4 && (digits.starts_with("19") || digits.starts_with("20"));
}

/// No spreadsheet writes a month in capitals, and part numbers often have them.
bool is_month_name(std::string_view word) {
  static const std::vector<std::string_view> names = split_words(kMonthNames);
  const std::string lower = to_lower(word);
  return lower.substr(1) == word.substr(1) && std::ranges::count(names, lower) > 0;
}

bool is_whole_date(std::string_view text) {
  const TextShape shape(text);
  const std::vector<std::string_view>& numbers = shape.numbers;
  if (shape.is_one_of({"9a9a9a"})) return shape.words[0] == "年";
  if (shape.bare_outline() == "9a9" || shape.bare_outline() == "a99") {
    return shape.outline.size() > 3 && is_month_name(shape.words[0]) && is_from_one_to(numbers[0], 31) &&
           (numbers[1].size() == 2 || is_full_year(numbers[1]));
  }
  if (!shape.is_one_of({"9-9-9", "9/9/9", "9.9.9"})) return false;
  if (is_full_year(numbers[0])) return is_from_one_to(numbers[1], 12) && is_from_one_to(numbers[2], 31);
  const bool has_day_and_month = (is_from_one_to(numbers[0], 31) && is_from_one_to(numbers[1], 12)) ||
                                 (is_from_one_to(numbers[0], 12) && is_from_one_to(numbers[1], 31));
  const bool has_short_year =
      numbers[2].size() == 2 && (shape.outline == "9/9/9" || (shape.outline == "9.9.9" && text.size() == 8));
  return has_day_and_month && (is_full_year(numbers[2]) || has_short_year);
}

bool is_time_of_day(std::string_view text) {
  const TextShape shape(text);
  if (!shape.is_one_of({"9:9", "9:9:9", "9:9.9", "9:9:9.9", "9:9 a", "9:9:9 a"})) return false;
  return shape.numbers[0].size() <= 2 && shape.numbers[1].size() == 2 && shape.numbers[1][0] < '6';
}

}  // namespace

bool is_all_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_ascii_digit);
}

bool has_exponent(std::string_view text) {
  const TextShape shape(without_sign(text));
  if (shape.words.size() != 1 || to_lower(shape.words[0]) != "e") return false;
  if (shape.is_one_of({"9a-9"})) return shape.numbers[0].size() == 1 && shape.numbers[1].size() == 2;
  return shape.is_one_of({"9a+9", "9.a+9", "9.9a+9", "9,9a+9", "9.9a-9", "9,9a-9", "9.9a9", "9,9a9"});
}

bool has_zero_decimals(std::string_view text) {
  const TextShape shape(without_sign(text));
  // Three zeros may as well be a thousand.
  return shape.is_one_of({"9.9", "9,9"}) &&
         shape.numbers[1].find_first_not_of('0') == std::string_view::npos &&
         (shape.numbers[1].size() != 3 || shape.numbers[0].size() > 3);
}

char32_t thousands_separator(std::string_view text) {
  std::u32string number = decode_utf8(without_sign(text));
  const std::u32string_view digits = U"0123456789";
  if (number.ends_with(U".00") || number.ends_with(U",00")) number.resize(number.size() - 3);
  const size_t first = number.find_first_not_of(digits);
  if (first < 1 || first > 3 || number[0] == U'0' || (number.size() - first) % 4 != 0) return 0;
  const char32_t separator = number[first];
  if (std::u32string_view(U",. '\u2019\u00A0\u202F\u2009").find(separator) == std::u32string_view::npos)
    return 0;
  for (size_t i = first; i < number.size(); ++i) {
    const bool fits = (i - first) % 4 == 0 ? number[i] == separator : digits.find(number[i]) != digits.npos;
    if (!fits) return 0;
  }
  const bool may_be_ip_address = separator == U'.' && number.size() - first == 12;
  return may_be_ip_address ? 0 : separator;
}

bool is_date_without_year(std::string_view text) {
  const TextShape shape(text);
  if (shape.is_one_of({"9a9a"})) return shape.words[0] == "月" || shape.words[0] == "年";
  const std::string bare = shape.bare_outline();
  if ((bare != "9a" && bare != "a9") || shape.outline == bare || !is_month_name(shape.words[0])) return false;
  return bare == "9a" ? is_from_one_to(shape.numbers[0], 31) : shape.numbers[0].size() == 2;
}

bool is_date_or_time(std::string_view text) {
  if (is_whole_date(text) || is_time_of_day(text)) return true;
  const size_t gap = text.find_first_of(" T");
  return gap != std::string_view::npos && is_whole_date(text.substr(0, gap)) &&
         is_time_of_day(text.substr(gap + 1));
}

bool is_iso_date(std::string_view text) {
  return text.size() == 10 && text[4] == '-' && is_whole_date(text);
}

bool is_label_of_total(std::string_view text) {
  const std::string label = to_lower(trim(text.substr(0, text.find_first_of(":("))));
  const std::vector<std::string_view> words = split_words(label);
  if (words.size() > 1 && (words.front() == "total" || words.back() == "total")) return true;
  return std::ranges::count(kLabelsOfTotals, label) > 0;
}

}  // namespace panelc
