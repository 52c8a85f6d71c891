// BDF files that are only a list of glyphs.
//
// A BDF file should say how many glyphs it has, in a line that starts with CHARS, and FreeType refuses one
// that does not. u8g2's converter does not mind, so its icon fonts, and those that its users make, leave that
// out.
#pragma once

#include "fonts/formats/fields.h"

namespace panelc {

bool is_bare_bdf(std::string_view text);

/// Such files have no true ascent or descent either, so the line is that of the ink. Throws InputError.
BitmapFont read_bare_bdf(std::string_view text);

}  // namespace panelc
