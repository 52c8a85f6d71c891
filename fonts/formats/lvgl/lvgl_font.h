// LVGL's font format, which has grey levels, kerning and all of Unicode. It is C, for LVGL 9 and 8 alike.
//
// A font is an array of bitmaps, a descriptor for each glyph, maps from characters to glyphs, and kerning.
// LVGL counts advances and kerning in sixteenths of a pixel, but rounds each step of the pen. So whole pixels
// are stored, and pairs that would move nothing are left out.
//
// Two things need a setting in lv_conf.h: a font of 3 bits, and one that outgrows the usual descriptors,
// whose sizes and offsets are bytes and which reach 1 MB of bitmaps. Without it, the C stops with an #error.
#pragma once

#include "core/text/lvgl/lvgl_source.h"
#include "fonts/formats/fields.h"
#include "fonts/formats/lvgl/character_maps.h"
#include "fonts/formats/lvgl/kerning_pairs.h"
#include "fonts/formats/lvgl/kerning_tables.h"

namespace panelc {

struct LvglGlyph {
  char32_t code = 0;
  size_t offset = 0;
  int advance = 0;
  Size size;
  int x_offset = 0;
  int y_offset = 0;
};

struct LvglFont {
  int bits = 1;
  LineMetrics line;
  int capital_height = 0;  ///< LVGL can trim a label to this, or to the height of small letters.
  int small_height = 0;
  Bytes bitmaps;
  std::vector<LvglGlyph> glyphs;
  std::vector<LvglMap> maps;
  std::optional<LvglKerning> kerning;
};

/// `glyphs` is not empty, and has every code of `pairs`. `bits` is 1 to 4. Throws InputError or MisfitError.
LvglFont make_lvgl(const Glyphs& glyphs, const LineMetrics& line, const KerningPairs& pairs, int bits);

/// The macros of lv_conf.h that must be 1 for this font, and are 0 by default.
std::vector<std::string> settings_for(const LvglFont& font);

/// The flash that its arrays take on a 32-bit processor.
size_t byte_size(const LvglFont& font);

/// `header` gives the name, the comment and the macros.
std::string to_c(const LvglFont& font, const DataHeader& header, Linkage linkage);

}  // namespace panelc
