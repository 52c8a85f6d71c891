#pragma once

#include "compiler/scene/library.h"

namespace panelc {

struct TextBlock {
  std::vector<std::u32string> lines;
  Size size;
};

/// Breaks text at its line ends and, if the item asks, between words to fit `room`. With `ellipsis`, what
/// does not fit is cut off and marked.
TextBlock lay_out_text(SceneFont& font, const std::u32string& text, const item::Text& item, Size room);

}  // namespace panelc
