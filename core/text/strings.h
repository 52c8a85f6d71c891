// Small helpers for text: words for enums, cutting and joining, numbers, and the phrases that messages share.
// They treat text as bytes, and know the case of ASCII letters only; unicode.h deals with characters.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/bytes.h"
#include "core/gfx/geometry.h"

namespace panelc {

/// A row in a table of the words that users write for an enum.
template <typename T>
struct Named {
  std::string_view name;
  T value;
};

template <typename T, size_t N>
std::string_view name_of(T value, const Named<T> (&table)[N]) {
  for (const Named<T>& row : table) {
    if (row.value == value) return row.name;
  }
  return {};
}

/// The `name` of each row.
template <typename Rows>
std::vector<std::string> names_in(const Rows& rows) {
  std::vector<std::string> names;
  for (const auto& row : rows) names.emplace_back(row.name);
  return names;
}

/// The row of that `name`, or null.
template <typename Rows>
auto find_named(Rows& rows, std::string_view name) -> decltype(&*std::begin(rows)) {
  for (auto& row : rows) {
    if (row.name == name) return &row;
  }
  return nullptr;
}

std::string_view trim(std::string_view text);
std::string to_lower(std::string_view text);
std::string to_upper(std::string_view text);
std::string replace_all(std::string text, std::string_view from, std::string_view to);
std::vector<std::string_view> split(std::string_view text, char separator);
std::vector<std::string_view> split_words(std::string_view text);
std::string join(std::span<const std::string> texts, std::string_view separator);

/// "a, b or c"
std::string join_alternatives(std::span<const std::string> words);

/// The candidate that `word` is most likely a misspelling of, if any is close.
std::optional<std::string> closest_match(std::string_view word, std::span<const std::string> candidates);

/// "did you mean 'x'?" when a candidate is close, and otherwise "use a, b or c".
std::string suggest(std::string_view word, std::span<const std::string> candidates);

/// The whole text as a decimal or 0x number.
std::optional<int64_t> parse_integer(std::string_view text);

/// The whole text as a finite number such as "-1.5" or "2e3".
std::optional<double> parse_decimal(std::string_view text);

/// "FF 00 1B"
std::string to_hex(ByteView bytes);

/// Reads what to_hex() writes.
std::optional<Bytes> parse_hex_bytes(std::string_view text);

/// "160x128"
std::string to_string(Size size);

/// "1 byte", "2046 bytes"
std::string counted(int64_t count, std::string_view noun);

std::string escape_html(std::string_view text);

}  // namespace panelc
