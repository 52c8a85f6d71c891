// Kerning in an LVGL font, in whichever of its two forms is smaller.
//
// A list of pairs takes 3 bytes for each, or 5 once glyph numbers pass 255. But many glyphs kern alike, as A,
// Ä and Å do. So the other form gives each glyph a class for its left place in a pair and one for its right,
// up to 255 of each, and has a table of a byte for every two classes.
#pragma once

#include <map>
#include <vector>

namespace panelc {

/// By the numbers of the left and the right glyph, from 1. No value is 0.
using GlyphKerning = std::map<std::pair<int, int>, int>;

struct LvglKerning {
  int pixels_per_step = 1;  ///< More only if a value would not fit a signed byte.
  std::vector<int> values;  ///< In steps: of each pair, or of each two classes in rows by the left one.

  std::vector<int> pairs;  ///< Left and right glyphs in turn. Empty if there are classes.
  bool has_wide_pairs = false;

  std::vector<int> left_classes;  ///< By glyph. 0 is for those that never kern there.
  std::vector<int> right_classes;
  int left_count = 0;
  int right_count = 0;

  size_t byte_size() const {
    return values.size() + pairs.size() * (has_wide_pairs ? 2 : 1) + left_classes.size() +
           right_classes.size();
  }
};

/// `pixels` is not empty.
LvglKerning lvgl_kerning(const GlyphKerning& pixels, int glyph_count);

}  // namespace panelc
