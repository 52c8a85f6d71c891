// Fonts that live inside a module.
//
// Text in such a font is cheap, since only its codes are sent. But panelc has only the font's measures and
// not its shapes, so previews borrow those from an installed font that looks alike.
#pragma once

#include "fonts/subset.h"

namespace panelc {

struct BuiltinFont {
  std::string name;
  int id = 0;
  LineMetrics line;
  CodeMap codes;

  /// By code. Each has its true box and advance, so that layout is the same on every computer. The ink in
  /// the box is for previews alone and never reaches a stream.
  Glyphs glyphs;
  Rect box;  ///< The header's box around all glyphs.
  bool approximate = true;

  Size grid{1, 1};      ///< A line's top left corner must be a multiple of this.
  bool opaque = false;  ///< It may wipe its cells to the panel's paper.
  bool any_ink = true;  ///< Otherwise it draws in the panel's ink alone.
};

/// An installed font to take shapes from.
struct LookAlike {
  std::string_view x11_name;  ///< A file of Debian's xfonts-base, or empty.
  std::string_view family;
  int size = 0;
};

/// Replaces the empty ink of each glyph with the look-alike's, stretched to the box. Falls back on DejaVu
/// Sans, and then on empty frames. Returns whether the look-alike itself fitted every box of ASCII.
bool fill_in_shapes(BuiltinFont& font, const LookAlike& look_alike);

inline constexpr std::string_view k5x7FontName = "5x7";

/// A 5x7 font in cells of 6x8, with printable ASCII and `extra` characters.
BuiltinFont make_5x7_font(const CodeMap& extra);

inline constexpr Size kDotMatrix{5, 8};

/// A character in the 5x8 dots of a character display, from xfonts-base. Nothing if it has none or is absent.
std::optional<Mask> dot_matrix_shape(char32_t character);

/// Stands in for a shape that we do not have.
Mask empty_frame(Size size);

}  // namespace panelc
