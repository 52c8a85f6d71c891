#include "core/text/text_file.h"

#include <utf8proc.h>

#include <algorithm>

#include "core/text/strings.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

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
    // A character above U+FFFF is a pair of surrogates, D800 to DBFF and DC00 to DFFF, with ten bits in each.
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

/// It is Latin-1, except for the codes 80 to 9F.
std::string from_windows_1252(ByteView bytes) {
  constexpr std::u32string_view kFrom0x80 = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  std::u32string text;
  for (const uint8_t byte : bytes) text += byte >= 0x80 && byte < 0xA0 ? kFrom0x80[byte - 0x80] : byte;
  return encode_utf8(text);
}

}  // namespace

std::shared_ptr<const Source> decode_text_file(std::string name, ByteView bytes, Diagnostics& diagnostics) {
  const std::string_view raw = as_text(bytes);
  // Without a mark, UTF-16 shows by the zero half of a first character that is ASCII.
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
  std::string text(raw);
  if (big_endian || little_endian) text = from_utf16(bytes, big_endian, name);
  if (legacy) text = from_windows_1252(bytes);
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

}  // namespace panelc
