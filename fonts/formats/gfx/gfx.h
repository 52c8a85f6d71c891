// The font format of Adafruit GFX, which TFT_eSPI shares. It exists only as C, in three definitions:
//
//   uint8_t[]   the glyphs' pixels, from the top bit; a glyph starts a new byte, and a row does not
//   GFXglyph[]  for every code from the first to the last: offset, width, height, advance, x, y
//   GFXfont     those two arrays, the first and the last code, and the distance between lines
//
// x and y lead from the cursor to the top left pixel. As in Adafruit's own fonts, ink that rests on the
// baseline ends on the cursor's row, one lower than in u8g. Both libraries read an offset as 16 bits.
// Adafruit GFX prints bytes, so its codes end at 255; TFT_eSPI decodes UTF-8, and its codes end at 65535.
#pragma once

#include "core/text/c_array_reader.h"
#include "core/text/c_source.h"
#include "fonts/formats/fields.h"

namespace panelc {

/// How far the cursor's row lies above the baseline.
inline constexpr int kGfxCursorLift = 1;

/// All zero for a code that has no glyph.
struct GfxGlyph {
  int offset = 0;
  int width = 0;
  int height = 0;
  int advance = 0;
  int x = 0;
  int y = 0;

  bool operator==(const GfxGlyph&) const = default;
};

struct GfxFont {
  Bytes bitmaps;
  std::vector<GfxGlyph> glyphs;
  int first = 0;
  int line_height = 0;

  int last() const { return first + count_of(glyphs) - 1; }
};

/// `glyphs` is not empty and has codes up to 65535. Throws MisfitError.
GfxFont make_gfx(const Glyphs& glyphs, const LineMetrics& line);

/// The flash that it takes on a 32-bit processor: with Adafruit GFX, or with TFT_eSPI if it needs that.
size_t byte_size(const GfxFont& font);

/// `header` gives the name, the comment and the macros. TFT_eSPI gets the macros of `for_tft_espi`.
std::string to_c(const GfxFont& font, const DataHeader& header, const DataHeader& for_tft_espi);

/// `font` is a GFXfont, and `all` has the arrays that it names. Throws InputError.
BitmapFont read_gfx(const CDefinition& font, std::span<const CDefinition> all);

}  // namespace panelc
