#include "core/text/unicode.h"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "core/text/strings.h"

namespace panelc {
namespace {

constexpr char32_t kReplacement = 0xFFFD;

const utf8proc_property_t& properties(char32_t character) {
  return *utf8proc_get_property(static_cast<utf8proc_int32_t>(character));
}

std::string normalized(std::string_view text, utf8proc_option_t form) {
  const ByteView bytes = as_bytes(text);
  uint8_t* result = nullptr;
  const auto length = utf8proc_map(bytes.data(), count_of(bytes), &result, form);
  const std::unique_ptr<uint8_t, void (*)(void*)> owner(result, std::free);
  return std::string(length < 0 ? text : as_text({result, static_cast<size_t>(length)}));
}

/// Indic scripts, Thai, Lao, Tibetan, Myanmar, Khmer and Mongolian.
bool needs_shaping(char32_t c) {
  return (c >= 0x0900 && c <= 0x109F && c != 0x0E3F) || (c >= 0x1780 && c <= 0x18AF);
}

}  // namespace

std::u32string decode_utf8(std::string_view text) {
  std::u32string result;
  for (ByteView rest = as_bytes(text); !rest.empty();) {
    utf8proc_int32_t character = 0;
    const auto length = utf8proc_iterate(rest.data(), count_of(rest), &character);
    result += length < 1 ? kReplacement : static_cast<char32_t>(character);
    rest = rest.subspan(length < 1 ? 1 : length);
  }
  return result;
}

std::string encode_utf8(std::u32string_view text) {
  std::string result;
  for (const char32_t character : text) {
    uint8_t buffer[4];
    const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(character), buffer);
    result += as_text({buffer, static_cast<size_t>(length)});
  }
  return result;
}

std::string compose_accents(std::string_view text) {
  const ByteView bytes = as_bytes(text);
  // Combining marks start at U+0300, whose first byte is CC.
  if (std::ranges::all_of(bytes, [](uint8_t byte) { return byte < 0xCC; })) return std::string(text);
  return normalized(text, UTF8PROC_COMPOSE);
}

std::string decompose_accents(std::string_view text) {
  return normalized(text, UTF8PROC_DECOMPOSE);
}

const std::map<char32_t, std::u32string>& replaced_characters() {
  static const std::map<char32_t, std::u32string> kReplaced = [] {
    // Unicode 15 has no such character outside these bounds.
    constexpr char32_t kFirst = 0x340;
    constexpr char32_t kLast = 0x2FA1D;
    std::map<char32_t, std::u32string> replaced;
    for (char32_t character = kFirst; character <= kLast; ++character) {
      const utf8proc_property_t& own = properties(character);
      if (own.decomp_type != 0 || own.decomp_seqindex == UINT16_MAX) continue;
      const std::string text = encode_utf8({&character, 1});
      const std::string composed = normalized(text, UTF8PROC_COMPOSE);
      if (composed != text) replaced[character] = decode_utf8(composed);
    }
    return replaced;
  }();
  return kReplaced;
}

Location locate(const std::shared_ptr<const Source>& source, size_t offset) {
  const std::string_view before = std::string_view(source->text).substr(0, offset);
  return {source, static_cast<int>(std::ranges::count(before, '\n')) + 1,
          count_of(decode_utf8(before.substr(before.rfind('\n') + 1))) + 1};
}

std::string describe(char32_t character) {
  const std::string code = fmt::format("U+{:04X}", static_cast<uint32_t>(character));
  if (character == '\t') return code + " (a tab)";
  return is_control(character) ? code : fmt::format("{} '{}'", code, encode_utf8({&character, 1}));
}

std::string printable(std::string_view text) {
  std::u32string characters = decode_utf8(text);
  std::ranges::replace_if(
      characters, [](char32_t c) { return c != '\n' && is_control(c); }, kReplacement);
  return encode_utf8(characters);
}

int display_width(std::u32string_view text) {
  int width = 0;
  for (const char32_t c : text) width += is_control(c) ? 1 : properties(c).charwidth;
  return width;
}

bool is_control(char32_t character) {
  return character < 0x20 || (character >= 0x7F && character < 0xA0);
}

bool is_invisible(char32_t character) {
  // The first is the soft hyphen. Arabic has signs of the same category that do show.
  if (character <= 0xAD || character > 0x10FFFF) return false;
  const utf8proc_property_t& known = properties(character);
  const bool is_selector = (character >= 0xFE00 && character <= 0xFE0F) || character == 0x034F;
  return is_selector ||
         (known.ignorable && character >= 0x180B && known.category != UTF8PROC_CATEGORY_ZL &&
          known.category != UTF8PROC_CATEGORY_ZP) ||
         character == 0x061C;
}

std::string without_invisibles(std::string_view text) {
  if (std::ranges::all_of(as_bytes(text), [](uint8_t byte) { return byte < 0xC2 && byte != '\r'; })) {
    return std::string(text);
  }
  std::u32string characters = decode_utf8(replace_all(std::string(text), "\r\n", "\n"));
  std::erase_if(characters, is_invisible);
  std::ranges::replace_if(
      characters, [](char32_t c) { return c == 0x2028 || c == 0x2029; }, U'\n');
  return encode_utf8(characters);
}

char32_t plain_look_alike(char32_t character) {
  if (character == 0x2010 || character == 0x2011) return '-';
  return character != ' ' && properties(character).category == UTF8PROC_CATEGORY_ZS ? ' ' : 0;
}

bool needs_ink(char32_t character) {
  constexpr char32_t kBlankBraille = 0x2800;
  if (is_control(character) || character == 0xAD || character == kBlankBraille || is_invisible(character)) {
    return false;
  }
  const int category = properties(character).category;
  if (character < 0x80) return category <= UTF8PROC_CATEGORY_ND;
  return category < UTF8PROC_CATEGORY_ZS || category > UTF8PROC_CATEGORY_ZP;
}

std::string shaping_problem(std::u32string_view text) {
  for (const char32_t c : text) {
    if (c < 0x300) continue;
    const int direction = properties(c).bidi_class;
    if (direction == UTF8PROC_BIDI_CLASS_AL) {
      return describe(c) + " belongs to a script that needs shaping and right-to-left order";
    }
    if (direction == UTF8PROC_BIDI_CLASS_R) {
      return describe(c) + " belongs to a script that needs right-to-left order";
    }
    if (needs_shaping(c)) return describe(c) + " belongs to a script that needs shaping";
    if (properties(c).category == UTF8PROC_CATEGORY_MN) {
      return describe(c) + " is a combining mark, which needs shaping";
    }
  }
  return {};
}

}  // namespace panelc
