#include "fonts/formats/u8g.h"

#include "core/base/diagnostics.h"
#include "core/gfx/pixel_format.h"

namespace panelc {
namespace {

/// The header's bytes. Descents are stored as negative numbers.
enum HeaderByte : size_t {
  kFormatAt,
  kBoxWidthAt,
  kBoxHeightAt,
  kBoxLeftAt,
  kBoxBottomAt,
  kCapitalHeightAt,
  kUpperAAt,  ///< Two bytes: where the entry of 'A' starts, so that a search need not begin at the first.
  kLowerAAt = kUpperAAt + 2,  ///< The same for 'a'.
  kFirstCodeAt = kLowerAAt + 2,
  kLastCodeAt,
  kDescentOfGAt,
  kAscentAt,
  kDescentAt,
  kTextAscentAt,
  kTextDescentAt,
  kHeaderSize,
};
static_assert(kHeaderSize == 17);

constexpr uint8_t kAbsent = 0xFF;
// Format 1 stores the y offset plus this, as its nibbles have no sign.
constexpr int kNibbleLift = 2;

int bitmap_size(const Glyph& glyph) {
  return divide_up(glyph.ink.width(), 8) * glyph.ink.height();
}

Bytes record_of(const Glyph& glyph, int format) {
  const Size size = glyph.ink.size();
  if (format == 0) {
    return {low_byte(size.width),    low_byte(size.height),    low_byte(bitmap_size(glyph)),
            low_byte(glyph.advance), low_byte(glyph.x_offset), low_byte(glyph.y_offset)};
  }
  return {low_byte(glyph.x_offset << 4 | (glyph.y_offset + kNibbleLift)),
          low_byte(size.width << 4 | size.height), low_byte(glyph.advance << 4 | bitmap_size(glyph))};
}

/// The header, with the positions of 'A' and 'a' left at 0.
Bytes header_of(const Glyphs& glyphs, int format, const U8gFace& face) {
  const Rect box = glyph_bounds(glyphs);
  if (box.width > 255 || box.height > 255 || box.y < -127) {
    throw InputError(
        "the glyphs together span {}, {} above the baseline, and u8g holds 255x255 and 127 above; "
        "use a smaller size",
        to_string(box.size()), -box.y);
  }
  const auto bounds = [&](char code) {
    const auto found = face.measured.find(code);
    return found == face.measured.end() ? Rect{} : found->second.bounds();
  };
  int capital = bounds('A').empty() ? bounds('1').height : bounds('A').height;
  int tall = std::max({0, bounds('A').height, bounds('1').height, -bounds('(').y, -bounds('[').y});
  int deep = std::max({0, bounds('g').bottom(), bounds('(').bottom(), bounds('[').bottom()});
  if (tall == 0) {
    tall = std::max({0, face.line.ascent, -box.y});
    deep = std::max({deep, face.line.descent, box.bottom()});
  }
  if (capital == 0) capital = tall;

  Bytes header(kHeaderSize);
  header[kFormatAt] = low_byte(format);
  header[kBoxWidthAt] = low_byte(box.width);
  header[kBoxHeightAt] = low_byte(box.height);
  header[kBoxLeftAt] = low_byte(box.x);
  header[kBoxBottomAt] = low_byte(-box.bottom());
  header[kCapitalHeightAt] = low_byte(std::min(capital, 127));
  header[kFirstCodeAt] = low_byte(glyphs.begin()->first);
  header[kLastCodeAt] = low_byte(glyphs.rbegin()->first);
  header[kDescentOfGAt] = low_byte(-std::min(bounds('g').bottom(), 128));
  header[kAscentAt] = low_byte(std::max(0, -box.y));
  header[kDescentAt] = low_byte(std::min(0, -box.bottom()));
  header[kTextAscentAt] = low_byte(std::min(tall, 127));
  header[kTextDescentAt] = low_byte(-std::min(deep, 128));
  return header;
}

int signed_byte(uint8_t byte) {
  return static_cast<int8_t>(byte);
}

/// Format 2 has two bits a pixel, of which 3 is ink and the rest a faked edge.
Mask solid_pixels(ByteView bitmap, Size size) {
  Mask ink(size);
  for_each_point(ink.bounds(), [&](int x, int y) {
    ink.at(x, y) = (bitmap[y * divide_up(size.width, 4) + x / 4] >> (6 - x % 4 * 2) & 3) == 3;
  });
  return ink;
}

/// A glyph's numbers, as its record gives them.
struct Record {
  Size size;
  int bitmap_size = 0;
  int advance = 0;
  int x_offset = 0;
  int y_offset = 0;
};

Record read_byte_record(ByteView bytes) {
  return {.size = {bytes[0], bytes[1]},
          .bitmap_size = bytes[2],
          .advance = signed_byte(bytes[3]),
          .x_offset = signed_byte(bytes[4]),
          .y_offset = signed_byte(bytes[5])};
}

Record read_nibble_record(ByteView bytes) {
  return {.size = {bytes[1] >> 4, bytes[1] & 15},
          .bitmap_size = bytes[2] & 15,
          .advance = bytes[2] >> 4,
          .x_offset = bytes[0] >> 4,
          .y_offset = (bytes[0] & 15) - kNibbleLift};
}

/// Reads the entry at the start of `rest`, which holds a glyph, and steps over it.
Glyph read_glyph(ByteView& rest, int format, int code) {
  const auto take = [&](size_t count) {
    if (count > rest.size()) throw InputError("the u8g font ends within code {}; copy all of it again", code);
    const ByteView taken = rest.first(count);
    rest = rest.subspan(count);
    return taken;
  };
  const Record record = format == 1 ? read_nibble_record(take(3)) : read_byte_record(take(6));
  const Size size = record.size;
  const int length = record.bitmap_size;
  if (length != divide_up(size.width, format == 2 ? 4 : 8) * size.height) {
    throw InputError("code {} of the u8g font is {} but has {}; copy the font again", code, to_string(size),
                     counted(length, "byte"));
  }
  const Mask ink = format == 2 ? solid_pixels(take(length), size) : unpack_mask(take(length), size);
  return trimmed({ink, record.advance, record.x_offset, record.y_offset});
}

}  // namespace

std::string u8g_misfit(const Glyph& glyph, int format) {
  const int most_bytes = format == 0 ? 255 : 15;
  if (bitmap_size(glyph) > most_bytes) {
    return fmt::format("needs {} bytes (limit {})", bitmap_size(glyph), most_bytes);
  }
  struct Measure {
    std::string_view name;
    int value;
    std::pair<int, int> ranges[2];  ///< By format.
  };
  const Measure measures[] = {
      {"a width", glyph.ink.width(), {{0, 254}, {0, 15}}},
      {"an advance", glyph.advance, {{-128, 127}, {0, 15}}},
      {"an x offset", glyph.x_offset, {{-128, 127}, {0, 15}}},
      // 15 and 13 together would make the byte that means "no glyph".
      {"a y offset", glyph.y_offset, {{-128, 127}, {-2, glyph.x_offset == 15 ? 12 : 13}}},
      {"an ascent", -glyph.bounds().y, {{-128, 127}, {-128, 127}}}};
  for (const Measure& measure : measures) {
    const auto [min, max] = measure.ranges[format];
    if (measure.value < min || measure.value > max) {
      return fmt::format("has {} of {} (limit {} to {})", measure.name, measure.value, min, max);
    }
  }
  return {};
}

Bytes write_u8g(const Glyphs& glyphs, int format) {
  return write_u8g(glyphs, format, {glyphs, {}});
}

Bytes write_u8g(const Glyphs& glyphs, int format, const U8gFace& face) {
  Bytes font = header_of(glyphs, format, face);
  for (char32_t code = glyphs.begin()->first; code <= glyphs.rbegin()->first; ++code) {
    if (code == 'A' || code == 'a') {
      const size_t at = code == 'A' ? kUpperAAt : kLowerAAt;
      font[at] = static_cast<uint8_t>(font.size() >> 8);
      font[at + 1] = static_cast<uint8_t>(font.size());
    }
    const auto found = glyphs.find(code);
    if (found == glyphs.end()) {
      font.push_back(kAbsent);
      continue;
    }
    if (const std::string misfit = u8g_misfit(found->second, format); !misfit.empty()) {
      throw InputError("code {} {}; use a smaller size", static_cast<int>(code), misfit);
    }
    append(font, record_of(found->second, format));
    append(font, pack_mask(found->second.ink));
  }
  return font;
}

U8gFont read_u8g(ByteView bytes) {
  if (bytes.size() <= kHeaderSize || bytes[kFormatAt] > 2 || bytes[kFirstCodeAt] > bytes[kLastCodeAt]) {
    throw InputError("this is not a u8g or u8g2 font; give the whole of a font's array");
  }
  U8gFont font;
  font.box = {signed_byte(bytes[kBoxLeftAt]), -signed_byte(bytes[kBoxBottomAt]) - bytes[kBoxHeightAt],
              bytes[kBoxWidthAt], bytes[kBoxHeightAt]};
  font.line = {signed_byte(bytes[kAscentAt]), -signed_byte(bytes[kDescentAt])};
  font.text = {signed_byte(bytes[kTextAscentAt]), -signed_byte(bytes[kTextDescentAt])};
  ByteView rest = bytes.subspan(kHeaderSize);
  for (int code = bytes[kFirstCodeAt]; code <= bytes[kLastCodeAt]; ++code) {
    if (!rest.empty() && rest[0] == kAbsent) {
      rest = rest.subspan(1);
    } else {
      font.glyphs[code] = read_glyph(rest, bytes[kFormatAt], code);
    }
  }
  font.byte_size = bytes.size() - rest.size();
  return font;
}

}  // namespace panelc
