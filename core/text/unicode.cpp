#include "core/text/unicode.h"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>

#include "core/text/strings.h"

namespace panelc {
namespace {

constexpr char32_t kReplacement = 0xFFFD;

/// The offset of the first byte that is not UTF-8, or the size.
size_t valid_utf8_length(ByteView bytes) {
  size_t offset = 0;
  while (offset < bytes.size()) {
    utf8proc_int32_t character = 0;
    const auto length = utf8proc_iterate(&bytes[offset], count_of(bytes.subspan(offset)), &character);
    if (length < 1) break;
    offset += length;
  }
  return offset;
}

std::string from_utf16(ByteView bytes, bool big_endian, const std::string& name) {
  const auto unit = [&](size_t at) -> char32_t {
    return big_endian ? read_big_endian(bytes, at, 2) : read_little_endian(bytes, at, 2);
  };
  std::u32string text;
  bool whole = bytes.size() % 2 == 0;
  for (size_t at = 0; whole && at < bytes.size(); at += 2) {
    char32_t character = unit(at);
    if (character >> 10 == 0xD800 >> 10 && at + 2 < bytes.size() && unit(at + 2) >> 10 == 0xDC00 >> 10) {
      at += 2;
      character = 0x10000 + ((character & 0x3FF) << 10 | (unit(at) & 0x3FF));
    }
    whole = character < 0xD800 || character > 0xDFFF;
    text += character;
  }
  if (!whole) throw InputError(Location::named(name), "this is damaged UTF-16; save the file as UTF-8");
  return encode_utf8(text);
}

std::string from_windows_1252(ByteView bytes) {
  constexpr std::u32string_view kFrom0x80 = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  std::u32string text;
  for (const uint8_t byte : bytes) text += byte >= 0x80 && byte < 0xA0 ? kFrom0x80[byte - 0x80] : byte;
  return encode_utf8(text);
}

const utf8proc_property_t& properties(char32_t character) {
  return *utf8proc_get_property(static_cast<utf8proc_int32_t>(character));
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
  uint8_t* composed = nullptr;
  const auto length = utf8proc_map(bytes.data(), count_of(bytes), &composed, UTF8PROC_COMPOSE);
  const std::unique_ptr<uint8_t, void (*)(void*)> owner(composed, std::free);
  return std::string(length < 0 ? text : as_text({composed, static_cast<size_t>(length)}));
}

std::shared_ptr<const Source> decode_text_file(std::string name, ByteView bytes, Diagnostics& diagnostics) {
  const std::string_view raw = as_text(bytes);
  const bool big_endian = raw.starts_with("\xFE\xFF") || (raw.size() > 1 && raw[0] == 0 && raw[1] != 0);
  const bool little_endian = raw.starts_with("\xFF\xFE") || (raw.size() > 1 && raw[0] != 0 && raw[1] == 0);
  const size_t valid = valid_utf8_length(bytes);
  const bool legacy = !big_endian && !little_endian && valid < bytes.size();

  // Good UTF-8 before the bad byte means a mixed file, which no code page would read correctly.
  if (legacy && std::ranges::any_of(bytes.first(valid), [](uint8_t byte) { return byte >= 0x80; })) {
    throw InputError(locate(std::make_shared<Source>(Source{name, std::string(raw)}), valid),
                     "byte 0x{:02X} is not UTF-8, as the text before it is; retype it and save as UTF-8",
                     bytes[valid]);
  }
  std::string text = big_endian || little_endian ? from_utf16(bytes, big_endian, name)
                     : legacy                    ? from_windows_1252(bytes)
                                                 : std::string(raw);
  if (text.find('\0') != std::string::npos) {
    throw InputError(Location::named(name), "this is not a text file; give one that is saved as UTF-8");
  }
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  text = compose_accents(replace_all(replace_all(std::move(text), "\r\n", "\n"), "\r", "\n"));

  auto source = std::make_shared<const Source>(Source{std::move(name), std::move(text)});
  if (legacy) {
    const auto first = std::ranges::find_if(source->text, [](char c) { return (c & 0x80) != 0; });
    diagnostics.warn(locate(source, first - source->text.begin()), "encoding",
                     "the file is not UTF-8 and was read as Windows-1252; if this line looks wrong, save it "
                     "as UTF-8");
  }
  return source;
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
