// Characters of one font that differ in colour.
//
// A change of colour should move nothing. So they are shaped together, which keeps their kerning and their
// joins, and only the finished run is cut by colour.
#pragma once

#include "compiler/scene/library.h"

namespace panelc {

struct ColoredRun {
  size_t look = 0;
  GlyphRun run;
};

/// From the left, to be set one after another without a gap. `look_of` has an entry for each character of the
/// piece's line. Those within the piece must be alike if the font is the display's own. Throws InputError.
std::vector<ColoredRun> shape_in_colors(SceneFont& font, const TextPiece& piece,
                                        std::span<const size_t> look_of);

}  // namespace panelc
