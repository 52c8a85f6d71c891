#include "core/text/strings.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include <fmt/format.h>
#include "core/gfx/image.h"

namespace panelc {
namespace {

constexpr std::string_view kSpaces = " \t\r\n";

/// Insertions, deletions, substitutions and swaps of neighbours.
int edit_distance(std::string_view a, std::string_view b) {
  Grid<int> cost({count_of(a) + 1, count_of(b) + 1});
  for_each_point(cost.bounds(), [&](int i, int j) {
    if (i == 0 || j == 0) {
      cost.at(i, j) = i + j;
      return;
    }
    int best = std::min(cost.at(i - 1, j), cost.at(i, j - 1)) + 1;
    best = std::min(best, cost.at(i - 1, j - 1) + (a[i - 1] != b[j - 1]));
    if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
      best = std::min(best, cost.at(i - 2, j - 2) + 1);
    }
    cost.at(i, j) = best;
  });
  return cost.at(cost.bounds().last());
}

std::string shift_letters(std::string_view text, char from, char to) {
  std::string result(text);
  for (char& c : result) {
    if (c >= from && c < from + 26) c = static_cast<char>(c - from + to);
  }
  return result;
}

}  // namespace

std::string_view trim(std::string_view text) {
  const size_t first = text.find_first_not_of(kSpaces);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(kSpaces) - first + 1);
}

std::string to_lower(std::string_view text) {
  return shift_letters(text, 'A', 'a');
}

std::string to_upper(std::string_view text) {
  return shift_letters(text, 'a', 'A');
}

std::string replace_all(std::string text, std::string_view from, std::string_view to) {
  size_t found = text.find(from);
  if (found == std::string::npos) return text;
  std::string result;
  size_t start = 0;
  for (; found != std::string::npos; found = text.find(from, start)) {
    result.append(text, start, found - start).append(to);
    start = found + from.size();
  }
  return result.append(text, start);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> texts;
  for (size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    texts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  texts.push_back(text);
  return texts;
}

std::vector<std::string_view> split_words(std::string_view text) {
  std::vector<std::string_view> words;
  for (text = trim(text); !text.empty(); text = trim(text.substr(words.back().size()))) {
    words.push_back(text.substr(0, text.find_first_of(kSpaces)));
  }
  return words;
}

std::string join(std::span<const std::string> texts, std::string_view separator) {
  std::string result;
  for (size_t i = 0; i < texts.size(); ++i) result.append(i > 0 ? separator : "").append(texts[i]);
  return result;
}

std::string join_alternatives(std::span<const std::string> words) {
  if (words.size() < 2) return join(words, "");
  return join(words.first(words.size() - 1), ", ") + " or " + words.back();
}

std::optional<std::string> closest_match(std::string_view word, std::span<const std::string> candidates) {
  const std::string lower = to_lower(word);
  std::optional<std::string> best;
  // One slip in three letters, and three at most. Any more, and unrelated words would be offered.
  int limit = std::min(count_of(word) / 3 + (word.size() == 2), 3);
  for (const std::string& candidate : candidates) {
    if (std::abs(count_of(candidate) - count_of(word)) > limit) continue;
    const int distance = edit_distance(lower, to_lower(candidate));
    if (distance > limit) continue;
    best = candidate;
    limit = distance - 1;
  }
  return best;
}

std::string suggest(std::string_view word, std::span<const std::string> candidates) {
  if (const auto closest = closest_match(word, candidates)) {
    return fmt::format("did you mean '{}'?", *closest);
  }
  return "use " + join_alternatives(candidates);
}

std::optional<int64_t> parse_integer(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  const bool hex = text.starts_with("0x") || text.starts_with("0X");
  if (hex) text.remove_prefix(2);
  uint64_t value = 0;
  const char* const end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, value, hex ? 16 : 10);
  if (result.ec != std::errc{} || result.ptr != end || value > INT64_MAX) return std::nullopt;
  return negative ? -static_cast<int64_t>(value) : static_cast<int64_t>(value);
}

std::optional<double> parse_decimal(std::string_view text) {
  // libc++ has no from_chars for double. strtod also takes hex, "nan" and spaces, which this leaves out.
  if (text.empty() || text.find_first_not_of("0123456789.eE+-") != std::string_view::npos) {
    return std::nullopt;
  }
  const std::string digits(text);
  char* end = nullptr;
  const double number = std::strtod(digits.c_str(), &end);
  if (*end != '\0' || !std::isfinite(number)) return std::nullopt;
  return number;
}

std::string to_hex(ByteView bytes) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::string text;
  for (const uint8_t byte : bytes) {
    if (!text.empty()) text += ' ';
    text += kDigits[byte >> 4];
    text += kDigits[byte & 15];
  }
  return text;
}

std::optional<Bytes> parse_hex_bytes(std::string_view text) {
  Bytes bytes;
  for (const std::string_view word : split_words(text)) {
    uint8_t byte = 0;
    const char* const end = word.data() + word.size();
    if (word.size() != 2 || std::from_chars(word.data(), end, byte, 16).ptr != end) return std::nullopt;
    bytes.push_back(byte);
  }
  return bytes;
}

std::string to_string(Size size) {
  return fmt::format("{}x{}", size.width, size.height);
}

std::string counted(int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string escape_html(std::string_view text) {
  std::string result;
  for (const char c : text) {
    switch (c) {
      case '&': result += "&amp;"; break;
      case '<': result += "&lt;"; break;
      case '>': result += "&gt;"; break;
      case '"': result += "&quot;"; break;
      case '\'': result += "&#39;"; break;
      default: result += c;
    }
  }
  return result;
}

}  // namespace panelc
