#include "fonts/shaping/characters.h"

#include <utf8proc.h>

#include <algorithm>
#include <utility>

#include "core/text/strings.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

// Nothing before the combining accents needs any care.
constexpr char32_t kFirstMark = 0x300;

using Block = std::pair<char32_t, char32_t>;
constexpr Block kBlocksWithRules[] = {
    {0x0600, 0x077F},    // Arabic and Syriac
    {0x07C0, 0x07FF},    // N'Ko
    {0x0840, 0x0DFF},    // Mandaic, more Arabic, and the scripts of India and Sri Lanka
    {0x0F00, 0x109F},    // Tibetan and Myanmar
    {0x1700, 0x1AAF},    // those of the Philippines, Khmer, Mongolian and their neighbours
    {0x1B00, 0x1C4F},    // Balinese to Lepcha
    {0xA800, 0xAAFF},    // Syloti Nagri to Tai Viet
    {0xABC0, 0xABFF},    // Meetei Mayek
    {0x11000, 0x11FFF},  // Brahmi and its other descendants
    {0x1E900, 0x1E95F},  // Adlam
};
constexpr Block kThaiAndLao{0x0E00, 0x0EFF};
constexpr Block kHangulJamo{0x1100, 0x11FF};

bool is_in(char32_t character, const Block& block) {
  return character >= block.first && character <= block.second;
}

const utf8proc_property_t& properties_of(char32_t character) {
  return *utf8proc_get_property(static_cast<utf8proc_int32_t>(character));
}

bool is_mark(char32_t character) {
  const int category = properties_of(character).category;
  return category >= UTF8PROC_CATEGORY_MN && category <= UTF8PROC_CATEGORY_ME;
}

/// A virama takes the vowel from a consonant, which then merges with the next.
bool ends_in_virama(std::u32string_view text) {
  constexpr int kViramaClass = 9;
  constexpr char32_t kJoiner = 0x200D;
  if (text.ends_with(kJoiner)) text.remove_suffix(1);
  return !text.empty() && properties_of(text.back()).combining_class == kViramaClass;
}

}  // namespace

bool is_hidden(char32_t character) {
  return character == kSoftHyphen || is_invisible(character);
}

bool is_letter_or_mark(char32_t character) {
  const int category = properties_of(character).category;
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_ME;
}

bool is_currency_sign(char32_t character) {
  return properties_of(character).category == UTF8PROC_CATEGORY_SC;
}

bool runs_from_right(char32_t character) {
  if (character < kFirstMark) return false;
  const int direction = properties_of(character).bidi_class;
  return direction == UTF8PROC_BIDI_CLASS_R || direction == UTF8PROC_BIDI_CLASS_AL;
}

bool needs_font_rules(char32_t character) {
  if (character < kFirstMark || !is_letter_or_mark(character) || is_hidden(character)) return false;
  return std::ranges::any_of(kBlocksWithRules, [&](const Block& block) { return is_in(character, block); });
}

bool is_complex_letter(char32_t character) {
  if (character < kFirstMark || !is_letter_or_mark(character) || is_hidden(character)) return false;
  return runs_from_right(character) || is_in(character, kThaiAndLao) || is_in(character, kHangulJamo) ||
         needs_font_rules(character);
}

bool needs_shaping(char32_t character) {
  if (character < kFirstMark) return false;
  return is_complex_letter(character) || (is_mark(character) && !is_hidden(character));
}

std::optional<int> digit_value(char32_t character) {
  // Unicode keeps each set of digits together and in order, though one set may follow another.
  int count = 0;
  while (properties_of(character - count).category == UTF8PROC_CATEGORY_ND) ++count;
  return count == 0 ? std::nullopt : std::optional((count - 1) % 10);
}

bool is_breaking_space(char32_t character) {
  constexpr std::u32string_view kNoBreakSpaces = U"\u00A0\u2007\u202F";
  return properties_of(character).category == UTF8PROC_CATEGORY_ZS &&
         kNoBreakSpaces.find(character) == std::u32string_view::npos;
}

std::vector<bool> cluster_starts(std::u32string_view text) {
  std::vector<bool> starts(text.size(), true);
  utf8proc_int32_t state = 0;
  for (size_t i = 1; i < text.size(); ++i) {
    const bool is_new = utf8proc_grapheme_break_stateful(static_cast<utf8proc_int32_t>(text[i - 1]),
                                                         static_cast<utf8proc_int32_t>(text[i]), &state);
    starts[i] = is_new && !(needs_font_rules(text[i]) && ends_in_virama(text.substr(0, i)));
  }
  return starts;
}

std::string with_plain_line_ends(std::string text) {
  for (const std::string_view end : {"\r\n", "\u2028", "\u2029"}) {
    if (text.find(end) != std::string::npos) text = replace_all(std::move(text), end, "\n");
  }
  return text;
}

}  // namespace panelc
