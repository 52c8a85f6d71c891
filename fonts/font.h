// Glyphs as one-bit pictures, and how a line of them is set.
//
// A pen moves along the baseline. Each glyph's ink is placed by its offsets from the pen, and the pen then
// moves on by the glyph's advance. Modules set text by u8glib's rules, so those rules hold everywhere: a
// preview then has the same pixels as the panel.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "core/gfx/image.h"

namespace panelc {

/// A character's ink, placed as u8glib places it.
struct Glyph {
  Mask ink;
  int advance = 0;
  int x_offset = 0;  ///< From the pen to the ink's left edge.
  int y_offset = 0;  ///< From the baseline up to the ink's bottom edge.

  /// In a smooth font, how much of each pixel is inked, from 0 to 255. It has the size of `ink`, which is
  /// then set where this is at least half. Empty in other fonts, and in glyphs that come from bitmaps.
  Grid<uint8_t> coverage;

  bool operator==(const Glyph&) const = default;

  /// How much of a pixel of `ink` is inked, in any font.
  uint8_t alpha_at(int x, int y) const {
    if (coverage.empty()) return ink.at(x, y) ? 255 : 0;
    return coverage.at(x, y);
  }

  /// Ink that rests on the baseline ends on the row above the pen.
  Rect bounds(Point pen = {}) const {
    return Rect::at({pen.x + x_offset, pen.y - y_offset - ink.height()}, ink.size());
  }
};

/// Without empty rows and columns around the ink, however faint. A glyph with no ink keeps only its advance.
Glyph trimmed(const Glyph& glyph);

/// The box of a line of text, which does not depend on the glyphs that happen to be used.
struct LineMetrics {
  int ascent = 0;   ///< Rows above the baseline.
  int descent = 0;  ///< Rows from the baseline down.

  int height() const { return ascent + descent; }
};

/// Glyphs by Unicode character, or by 8-bit code once they are subset for a device.
using Glyphs = std::map<char32_t, Glyph>;

// In the functions below, a character without a glyph takes no room, as in u8glib.

/// How far the pen moves.
int text_advance(const Glyphs& glyphs, std::u32string_view text);

/// The rectangle around all the glyphs, with the pen at (0, 0).
Rect glyph_bounds(const Glyphs& glyphs);

/// The rectangle around the ink of a line that starts at `pen`.
Rect text_bounds(const Glyphs& glyphs, std::u32string_view text, Point pen = {});

template <typename T>
void draw_text(Grid<T>& grid, const Glyphs& glyphs, std::u32string_view text, Point pen, T value) {
  for (const char32_t character : text) {
    const auto found = glyphs.find(character);
    if (found == glyphs.end()) continue;
    stamp(grid, found->second.ink, found->second.bounds(pen).origin(), value);
    pen.x += found->second.advance;
  }
}

}  // namespace panelc
