// A picture of a converted font, for judging a size or a hinting by eye before anything is flashed.
#pragma once

#include "fonts/font.h"

namespace panelc {

/// A sheet of the glyphs in rows of 16, each over its code in hex and on its baseline, then the glyphs as
/// running text. `glyphs` are by code.
Image draw_specimen(const Glyphs& glyphs);

}  // namespace panelc
