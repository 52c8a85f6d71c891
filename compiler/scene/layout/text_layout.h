// From a text to lines of glyphs.
//
// The width of some words is not the sum of their letters': they are kerned, and an Arabic letter changes its
// form at the end of a line. So each line that is tried is shaped as a whole. Lines are broken in reading
// order, and each is then cut into pieces of one direction and one font, which are shaped and put in order
// from the left.
#pragma once

#include "compiler/scene/library.h"

namespace panelc {

struct TextLook {
  SceneFont* font = nullptr;
  std::optional<Rgb> color;
};

/// Words in the scene's language, ready to be shaped.
struct StyledText {
  std::u32string characters;
  std::vector<size_t> look_of;  ///< For each character, an index of `looks`.
  std::vector<TextLook> looks;  ///< The first is the text's own. None after a mistake.
  std::string language;         ///< Its tag.
  bool prefers_right = false;   ///< See embedding_of().
  bool breaks_after_punctuation = true;
};

/// As much of a line as has one look.
struct LinePiece {
  size_t look = 0;
  int x = 0;
  GlyphRun run;
};

struct TextLine {
  std::vector<LinePiece> pieces;  ///< From the left. Each has glyphs.
  int width = 0;
  LineMetrics metrics;
  int baseline = 0;  ///< From the top of the block.
  bool from_right = false;
};

struct TextBlock {
  std::vector<TextLine> lines;
  Size size;
  bool is_whole = true;  ///< Nothing was cut off, and no word was broken for want of room.
};

/// Breaks text at its line ends and, if the item asks, between words to fit `room`. With `ellipsis`, what
/// does not fit is cut off and marked. Throws InputError.
TextBlock lay_out_text(const StyledText& text, const item::Text& item, Size room);

}  // namespace panelc
