// What the reader and the writer of u8g2 fonts share. u8g2.h describes the format.
#pragma once

#include <cstddef>

namespace panelc::u8g2 {

/// The header's bytes. Descents are stored as negative numbers, and offsets count from the header's end.
enum HeaderByte : size_t {
  kCountAt,
  kBoxModeAt,  ///< 0 if glyphs are trimmed to their ink; up to 4 for ways of padding them.
  kClearBitsAt,
  kInkBitsAt,
  kWidthBitsAt,
  kHeightBitsAt,
  kXBitsAt,
  kYBitsAt,
  kAdvanceBitsAt,
  kBoxWidthAt,
  kBoxHeightAt,
  kBoxLeftAt,
  kBoxBottomAt,
  kCapitalAscentAt,
  kDescentOfGAt,
  kBracketAscentAt,
  kBracketDescentAt,
  kUpperAAt,                  ///< Two bytes: where a search for a code from 'A' on may start.
  kLowerAAt = kUpperAAt + 2,  ///< The same for 'a'.
  kIndexAt = kLowerAAt + 2,
  kHeaderSize = kIndexAt + 2,
};
static_assert(kHeaderSize == 23);

inline constexpr int kIndexRowSize = 4;
inline constexpr int kEndOfIndex = 0xFFFF;

/// The bits of each number in a glyph's entry.
struct Widths {
  int clear = 0;
  int ink = 0;
  int width = 0;
  int height = 0;
  int x = 1;
  int y = 1;
  int advance = 1;

  int of_measures() const { return width + height + x + y + advance; }
};

/// A signed number is stored plus this.
constexpr int bias_of(int width) {
  return 1 << (width - 1);
}

}  // namespace panelc::u8g2
