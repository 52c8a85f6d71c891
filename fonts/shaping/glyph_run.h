// Text after shaping: which glyphs to draw, and where.
//
// Characters and glyphs do not match one to one. "fi" may be one glyph, an Arabic letter has up to four
// forms, an accent sits wherever its letter puts it, and Hebrew runs from the right. A run has all of that
// settled, so that layout, painting and font planning need know nothing of scripts.
#pragma once

#include <vector>

#include "fonts/font.h"

namespace panelc {

struct PlacedGlyph {
  /// Its key in the font's Glyphs: the character whose usual glyph it is, or else a private one.
  char32_t id = 0;
  Point offset;            ///< Of its pen, from that of the run.
  char32_t character = 0;  ///< One that it shows, for messages.
  size_t cluster = 0;      ///< After Typeface::shape(), where in the line the characters start that it shows.

  bool operator==(const PlacedGlyph&) const = default;
};

struct GlyphRun {
  std::vector<PlacedGlyph> glyphs;  ///< From the left, whatever the script.
  int advance = 0;

  /// Puts `next` to the right of what is there, and `gap` between the two if both have glyphs.
  void append(const GlyphRun& next, int gap = 0);
};

/// One glyph for each character, each at the advance of the one before: as a module or a field sets text.
/// Characters without a glyph are left out.
GlyphRun plain_run(const Glyphs& glyphs, std::u32string_view text, int letter_spacing = 0);

/// The run drawn as a picture, and cut into glyphs that advance by at most `widest`. Set one after another,
/// they look like the run.
std::vector<Glyph> cut_into_glyphs(const Glyphs& glyphs, const GlyphRun& run, int widest);

/// The rectangle around the ink of a run that starts at `pen`.
Rect run_bounds(const Glyphs& glyphs, const GlyphRun& run, Point pen = {});

}  // namespace panelc
