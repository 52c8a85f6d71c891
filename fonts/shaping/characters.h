// What setting text needs to know of single characters. The tables are utf8proc's, so that plain text is
// recognised as such without loading a shaping library.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace panelc {

inline constexpr char32_t kSoftHyphen = 0xAD;

/// It has no glyph of its own, and only steers breaking, joining or direction.
bool is_hidden(char32_t character);

bool is_letter_or_mark(char32_t character);

bool is_currency_sign(char32_t character);

/// A letter or a sign of Hebrew, Arabic or the like. Their digits run from the left, and do not count.
bool runs_from_right(char32_t character);

/// A letter or mark of a script in which letters join or change places, by rules that the font must hold.
bool needs_font_rules(char32_t character);

/// That, or any other letter of a script that cannot be set glyph by glyph from the left.
bool is_complex_letter(char32_t character);

/// That, or a combining mark.
bool needs_shaping(char32_t character);

/// Of a decimal digit in any script.
std::optional<int> digit_value(char32_t character);

/// A space at which a line may end, and which then takes no room.
bool is_breaking_space(char32_t character);

/// For each character, whether a cluster starts with it. A cluster is what a reader takes for one letter: a
/// base with its marks, a sequence of emoji, or consonants that merge. It is never split over lines or fonts.
std::vector<bool> cluster_starts(std::u32string_view text);

/// Turns CR LF and Unicode's line and paragraph separators into "\n".
std::string with_plain_line_ends(std::string text);

}  // namespace panelc
