// Takes a smooth line apart into lines of one-bit glyphs, one for each level of coverage.
#pragma once

#include "compiler/scene/mark.h"

namespace panelc {

struct TextLayer {
  int alpha = 0;
  Rgb color{};
  Point pen;

  /// Each has the advance that leads to the next, kerning included, so that the layer is one command.
  std::vector<Glyph> glyphs;
};

/// `picture` is a resolved text. The faintest layer comes first, so that where glyphs overlap, the one that
/// covers more is left. Empty if the line is cut off, if a level has several colours, or if u8g cannot hold a
/// glyph.
std::vector<TextLayer> layers_of(const mark::Picture& picture);

}  // namespace panelc
