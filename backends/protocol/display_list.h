// What the compiler asks a device to draw, in painting order. Every rectangle lies on the panel.
#pragma once

#include <variant>

#include "backends/protocol/command.h"
#include "core/gfx/pixel_format.h"

namespace panelc {

/// A colour, and the format whose commands must paint it. Nobody knows how a module widens one format to
/// another, so a picture keeps to its own.
struct Ink {
  Rgb color{};
  PixelFormat format = PixelFormat::kMono;
  bool operator==(const Ink&) const = default;
};

namespace op {

/// Fills the panel, and puts the device in a known state whatever it showed before.
struct Clear {
  Ink ink;
};

struct Fill {
  Rect area;
  Ink ink;
};

/// The outermost pixels of a rectangle.
struct Outline {
  Rect area;
  Ink ink;
};

/// A tile of two colours.
struct Stencil {
  Point origin;
  Mask bits;
  Ink set;
  Ink clear;
};

struct Pixels {
  Point origin;
  Image image;
  PixelFormat format = PixelFormat::kMono;
};

/// The two areas do not overlap.
struct Copy {
  Rect from;
  Point to;
};

/// One line in a font that the module holds. `pen` is on the baseline, or is a cell.
struct Text {
  int font = 0;
  Point pen;
  Bytes codes;
  Ink ink;
  int64_t glyph_pixels = 0;  ///< In the boxes of all its glyphs, by which drawing time goes. 0 if unknown.
  bool keeps_pen = false;    ///< None of its glyphs advances, so the next text can start from the same place.
};

/// Loads a custom character of a character display.
struct Character {
  int slot = 0;
  Mask dots;
};

/// The user's own commands, after which nothing is known about the device's state.
struct Raw {
  Commands commands;
};

}  // namespace op

using Op = std::variant<op::Clear, op::Fill, op::Outline, op::Stencil, op::Pixels, op::Copy, op::Text,
                        op::Character, op::Raw>;
using DisplayList = std::vector<Op>;

}  // namespace panelc
