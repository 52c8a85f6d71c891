// Reads u8g2 fonts, also those of its older versions, which have no index.
#include "fonts/formats/u8g2/layout.h"
#include "fonts/formats/u8g2/u8g2.h"

namespace panelc {
namespace u8g2 {
namespace {

[[noreturn]] void fail_cut_off() {
  throw InputError("the u8g2 font ends too early; copy all of it again");
}

/// Reads the bits of one entry.
class GlyphReader {
 public:
  GlyphReader(ByteView bits, char32_t code) : bits_(bits), code_(code) {}

  Glyph read(const Widths& widths, int64_t& font_pixels) {
    const int width = take(widths.width);
    const int height = take(widths.height);
    count_pixels({width, height}, font_pixels);
    Glyph glyph{Mask({width, height})};
    glyph.x_offset = take(widths.x) - bias_of(widths.x);
    glyph.y_offset = take(widths.y) - bias_of(widths.y);
    glyph.advance = take(widths.advance) - bias_of(widths.advance);
    read_pixels(widths, glyph.ink);
    return trimmed(glyph);
  }

 private:
  int take(int width) {
    if (position_ + width > 8 * count_of(bits_)) fail_damaged();
    int value = 0;
    for (int bit = 0; bit < width; ++bit, ++position_) {
      value |= (bits_[position_ / 8] >> position_ % 8 & 1) << bit;
    }
    return value;
  }

  void read_pixels(const Widths& widths, Mask& ink) {
    const int area = ink.bounds().area();
    for (int done = 0; done < area;) {
      const int clear = take(widths.clear);
      const int inked = take(widths.ink);
      do {
        if (done + clear + inked > area) fail_damaged();
        std::fill_n(ink.begin() + done + clear, inked, 1);
        done += clear + inked;
      } while (take(1) == 1);
    }
  }

  [[noreturn]] void fail_damaged() const {
    throw InputError("the pixels of code {} of the u8g2 font do not match its size; copy the font again",
                     static_cast<int>(code_));
  }

  ByteView bits_;
  char32_t code_;
  int position_ = 0;
};

/// Reads entries whose codes have so many bytes, and steps over them and their end mark.
void read_entries(ByteView& rest, int code_bytes, const Widths& widths, Glyphs& glyphs) {
  int64_t pixels = 0;
  for (;;) {
    if (rest.size() < 2) fail_cut_off();
    const char32_t code = read_big_endian(rest, 0, code_bytes);
    if (code_bytes == 1 ? rest[1] == 0 : code == 0) break;
    const int head = code_bytes + 1;
    if (count_of(rest) < head || count_of(rest) < rest[code_bytes]) fail_cut_off();
    const int size = std::max<int>(rest[code_bytes], head);
    glyphs.emplace(code, GlyphReader(rest.subspan(head, size - head), code).read(widths, pixels));
    rest = rest.subspan(size);
  }
  rest = rest.subspan(2);
}

/// 0 in the fonts of older versions of u8g2, which have none.
size_t index_size(ByteView rest) {
  const size_t size = rest.size() < 2 ? 0 : read_big_endian(rest, 0, 2);
  const bool could_be = size > 0 && size % kIndexRowSize == 0 && size <= rest.size();
  return could_be && read_big_endian(rest, size - 2, 2) == kEndOfIndex ? size : 0;
}

}  // namespace
}  // namespace u8g2

bool has_u8g2_header(ByteView bytes) {
  if (bytes.size() < u8g2::kHeaderSize || bytes[u8g2::kBoxModeAt] > 4) return false;
  for (size_t at = u8g2::kClearBitsAt; at <= u8g2::kAdvanceBitsAt; ++at) {
    const bool may_be_none = at == u8g2::kWidthBitsAt || at == u8g2::kHeightBitsAt;
    if (bytes[at] > 8 || (bytes[at] == 0 && !may_be_none)) return false;
  }
  return true;
}

BitmapFont read_u8g2(ByteView bytes) {
  if (!has_u8g2_header(bytes)) throw InputError("this is not a u8g2 font; give the whole of its array");
  const ByteView bits = bytes.subspan(u8g2::kClearBitsAt);
  const u8g2::Widths widths{bits[0], bits[1], bits[2], bits[3], bits[4], bits[5], bits[6]};
  const int descent = -static_cast<int8_t>(bytes[u8g2::kBoxBottomAt]);
  BitmapFont font{{}, {bytes[u8g2::kBoxHeightAt] - descent, descent}};
  ByteView rest = bytes.subspan(u8g2::kHeaderSize);
  u8g2::read_entries(rest, 1, widths, font.glyphs);
  if (bytes.size() - rest.size() != u8g2::kHeaderSize + read_big_endian(bytes, u8g2::kIndexAt, 2)) {
    throw InputError("the u8g2 font's glyphs do not end where its header says; copy the font again");
  }
  rest = rest.subspan(u8g2::index_size(rest));
  u8g2::read_entries(rest, 2, widths, font.glyphs);
  return font;
}

}  // namespace panelc
