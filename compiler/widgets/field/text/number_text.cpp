#include "compiler/widgets/field/text/number_text.h"

#include <charconv>

namespace panelc {
namespace {

constexpr std::string_view kCommaLanguages[] = {
    "af", "az", "be", "bg", "bs", "ca", "cs", "da", "de", "el", "es", "et", "eu", "fi", "fo", "fr",
    "gl", "hr", "hu", "hy", "id", "is", "it", "ka", "kk", "ky", "lb", "lt", "lv", "mk", "nb", "nl",
    "nn", "no", "pl", "pt", "ro", "ru", "sk", "sl", "sq", "sr", "sv", "tr", "uk", "uz", "vi"};
constexpr std::string_view kPointRegions[] = {"de-ch", "de-li", "it-ch", "es-419", "es-do", "es-gt", "es-hn",
                                              "es-mx", "es-ni", "es-pa", "es-pe",  "es-pr", "es-sv", "es-us"};

}  // namespace

std::string figure_of(int32_t value, int decimals, const NumberStyle& style, int max) {
  const std::string digits = fmt::format("{:0{}}", std::abs(int64_t{value}), decimals + 1);
  const size_t point = digits.size() - decimals;
  int64_t first = std::stoll(digits.substr(0, point));
  bool is_negative = value < 0;
  std::string rest = decimals > 0 && style.shows_decimals() ? '.' + digits.substr(point) : "";
  if (style.has_seconds) rest = fmt::format(":{:02}{}", first % 60, rest);
  if (style.colons() > 0) first /= 60;
  if (style.has_hours) {
    if (!style.has_seconds && first == 0) is_negative = false;
    rest = fmt::format(":{:02}{}", first % 60, rest);
    first /= 60;
  }
  const std::string sign = is_negative ? "-" : style.has_plus ? "+" : "";
  const int width = std::clamp(max - count_of(sign) - count_of(rest), 1, style.least_digits);
  return fmt::format("{}{:0{}}{}", sign, first, width, rest);
}

std::optional<FixedPoint> styled_example(const FieldKeys& keys) {
  std::string digits = keys.example;
  FixedPoint number;
  if (const size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    number.decimals = static_cast<int>(digits.size() - point);
  }
  const char* const end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, number.value);
  const bool is_number = error == std::errc() && stop == end && number.decimals < kLongestField;
  return is_number && !keys.style.is_plain() ? std::optional(number) : std::nullopt;
}

bool has_decimal_comma(std::string_view tag) {
  return std::ranges::count(kCommaLanguages, tag.substr(0, tag.find('-'))) > 0 &&
         std::ranges::count(kPointRegions, tag) == 0;
}

}  // namespace panelc
