#include "fonts/formats/u8g.h"

#include "core/base/diagnostics.h"
#include "core/gfx/pixel_format.h"

namespace panelc {
namespace {

constexpr size_t kHeaderSize = 17;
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
Bytes header_of(const Glyphs& glyphs, int format) {
  const Rect box = glyph_bounds(glyphs);
  if (box.width > 255 || box.height > 255 || box.y < -127) {
    throw InputError(
        "the glyphs together span {}, {} above the baseline, and u8g holds 255x255 and 127 above; "
        "use a smaller size",
        to_string(box.size()), -box.y);
  }
  const auto bounds = [&](char code) {
    const auto found = glyphs.find(code);
    return found == glyphs.end() ? Rect{} : found->second.bounds();
  };
  const int capital = bounds('A').empty() ? bounds('1').height : bounds('A').height;
  const int tall = std::max({0, bounds('A').height, bounds('1').height, -bounds('(').y, -bounds('[').y});
  const int deep = std::max({0, bounds('g').bottom(), bounds('(').bottom(), bounds('[').bottom()});

  Bytes header;
  for (const int field :
       {format, box.width, box.height, box.x, -box.bottom(), capital, 0, 0, 0, 0,
        static_cast<int>(glyphs.begin()->first), static_cast<int>(glyphs.rbegin()->first),
        -bounds('g').bottom(), std::max(0, -box.y), std::min(0, -box.bottom()), std::min(tall, 127), -deep}) {
    header.push_back(low_byte(field));
  }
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

/// Reads the slot at the start of `rest`, which holds a glyph, and steps over it.
Glyph read_glyph(ByteView& rest, int format, int code) {
  const auto take = [&](size_t count) {
    if (count > rest.size()) throw InputError("the u8g font ends within code {}; copy all of it again", code);
    const ByteView taken = rest.first(count);
    rest = rest.subspan(count);
    return taken;
  };
  const ByteView r = take(format == 1 ? 3 : 6);
  const Size size = format == 1 ? Size{r[1] >> 4, r[1] & 15} : Size{r[0], r[1]};
  const int length = format == 1 ? r[2] & 15 : r[2];
  if (length != divide_up(size.width, format == 2 ? 4 : 8) * size.height) {
    throw InputError("code {} of the u8g font is {} but has {}; the font is damaged, or is for u8g2", code,
                     to_string(size), counted(length, "byte"));
  }
  const Mask ink = format == 2 ? solid_pixels(take(length), size) : unpack_mask(take(length), size);
  return trimmed(format == 1 ? Glyph{ink, r[2] >> 4, r[0] >> 4, (r[0] & 15) - kNibbleLift}
                             : Glyph{ink, signed_byte(r[3]), signed_byte(r[4]), signed_byte(r[5])});
}

}  // namespace

std::string u8g_misfit(const Glyph& glyph, int format) {
  const int most_bytes = format == 0 ? 255 : 15;
  if (bitmap_size(glyph) > most_bytes)
    return fmt::format("needs {} bytes (limit {})", bitmap_size(glyph), most_bytes);
  struct Field {
    std::string_view name;
    int value;
    std::pair<int, int> ranges[2];
  };
  const Field fields[] = {{"a width", glyph.ink.width(), {{0, 254}, {0, 15}}},
                          {"an advance", glyph.advance, {{-128, 127}, {0, 15}}},
                          {"an x offset", glyph.x_offset, {{-128, 127}, {0, 15}}},
                          // 15 and 13 together would make the byte that means "no glyph".
                          {"a y offset", glyph.y_offset, {{-128, 127}, {-2, glyph.x_offset == 15 ? 12 : 13}}},
                          {"an ascent", -glyph.bounds().y, {{-128, 127}, {-128, 127}}}};
  for (const Field& field : fields) {
    const auto [min, max] = field.ranges[format];
    if (field.value < min || field.value > max) {
      return fmt::format("has {} of {} (limit {} to {})", field.name, field.value, min, max);
    }
  }
  return {};
}

Bytes write_u8g(const Glyphs& glyphs, int format) {
  Bytes font = header_of(glyphs, format);
  for (char32_t code = glyphs.begin()->first; code <= glyphs.rbegin()->first; ++code) {
    if (code == 'A' || code == 'a') {
      const size_t field = code == 'A' ? 6 : 8;
      font[field] = static_cast<uint8_t>(font.size() >> 8);
      font[field + 1] = static_cast<uint8_t>(font.size());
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
  if (bytes.size() <= kHeaderSize || bytes[0] > 2 || bytes[10] > bytes[11]) {
    throw InputError("this is not a u8g font; note that u8g2's fonts have another format");
  }
  U8gFont font;
  font.box = {signed_byte(bytes[3]), -signed_byte(bytes[4]) - bytes[2], bytes[1], bytes[2]};
  font.line = {signed_byte(bytes[13]), -signed_byte(bytes[14])};
  font.text = {signed_byte(bytes[15]), -signed_byte(bytes[16])};
  ByteView rest = bytes.subspan(kHeaderSize);
  for (int code = bytes[10]; code <= bytes[11]; ++code) {
    if (!rest.empty() && rest[0] == kAbsent) {
      rest = rest.subspan(1);
    } else {
      font.glyphs[code] = read_glyph(rest, bytes[0], code);
    }
  }
  font.byte_size = bytes.size() - rest.size();
  return font;
}

}  // namespace panelc
