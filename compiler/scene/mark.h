// A mark is one thing to paint: at its place on the panel, and in colours that the device has. Layout turns
// items into marks, and no later stage knows of items.
#pragma once

#include <variant>

#include "backends/protocol/programmer.h"
#include "compiler/scene/library.h"
#include "fonts/shaping/glyph_run.h"

namespace panelc {

namespace mark {

struct Shape {
  std::vector<Rect> rectangles;
  Rgb color{};
};

/// A picture that has yet to be blended with what lies beneath it.
struct Sprite {
  Point origin;
  std::shared_ptr<const RgbaImage> pixels;
  PictureOptions options;
  std::optional<int> max_bytes;
  bool is_icon = false;  ///< No budget may change it.

  /// panelc drew it, as it does a smooth edge or a gradient. So it is blended on the device's levels, and is
  /// never dithered again or warned of as the user's pictures are.
  bool is_drawn = false;
};

struct Text;

/// What a Sprite or a smooth Text becomes.
struct Picture {
  Point origin;
  Image pixels;
  Mask covered;
  PixelFormat format = PixelFormat::kMono;

  /// Set where it must be drawn in just one way: it was fitted to a budget, or screens share it.
  std::optional<DisplayList> ops;
  double psnr = 0;  ///< Against its source, if it lost something to the budget.

  /// Fonts that hold the picture, which `ops` need in the module. They have no labels yet.
  std::vector<Region> fonts;

  /// What was blended to make `pixels`, and of their size. It is blended anew where it lies over a widget.
  std::shared_ptr<const RgbaImage> source;
  bool is_drawn = false;             ///< As Sprite::is_drawn.
  std::shared_ptr<const Text> text;  ///< The smooth line that it shows, if it is one.
};

/// One line, or as much of it as has one font and one colour.
struct Text {
  const SceneFont* font = nullptr;
  Point pen;  ///< On the baseline, which on a character display is the row below the text.
  GlyphRun run;
  Rgb color{};
  Rect clip;

  const Glyph& glyph(const PlacedGlyph& placed) const { return font->glyphs().at(placed.id); }

  /// Around its ink, whatever the clip.
  Rect bounds() const { return run_bounds(font->glyphs(), run, pen); }
};

/// The user's own commands.
struct Raw {
  Commands commands;
};

}  // namespace mark

struct Mark {
  using Content = std::variant<mark::Shape, mark::Sprite, mark::Picture, mark::Text, mark::Raw>;

  Location where;
  Content content;

  // For judging what shows. A box's background has no item, since it need not show.
  const Item* item = nullptr;
  bool erases = false;  ///< It is a plain rectangle, in a colour that was asked for beneath it.

  bool keeps_color = false;  ///< It is of a widget, but not in the ink that a look replaces.
  bool inverts = false;      ///< It is of a widget on a one-bit panel, and flips the pixels beneath it.
  int widgets_beneath = 0;   ///< How many of the scene's widgets came before it. 0 within a variant.
};

using Marks = std::vector<Mark>;

}  // namespace panelc
