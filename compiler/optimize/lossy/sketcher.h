// Draws a picture roughly, trading squared error against bytes at a given rate of exchange.
//
// The picture is cut into rectangles, each left as it is, filled, drawn as a stencil or sent as pixels. Fills
// and stencils take their colours from a small palette, because setting a colour costs as much as a fill.
#pragma once

#include "compiler/optimize/lossy/palette.h"
#include "compiler/optimize/paint_problem.h"

namespace panelc {

struct Sketch {
  Image picture;
  PaintSteps steps;  ///< Over the ground. They do not overlap.
};

class Sketcher {
 public:
  /// `ground` is the colour that costs nothing: what lies below, or else what a first fill lays down.
  Sketcher(const Image& source, PixelFormat format, Palette palette, Rgb ground, const Costs& costs);

  /// A byte is spent where it takes away more than `error_per_byte`.
  Sketch draw(float error_per_byte) const;

  const Palette& palette() const { return palette_; }

 private:
  /// The least error of each kind of rectangle, for every place and size.
  struct Errors {
    std::vector<float> ground, fill, stencil, pixels;
  };

  size_t row_offset(int y, Size cells) const;
  void lower(std::vector<float>& least, const Grid<int>& pixel_errors) const;
  Rect in_pixels(const Rect& cells) const;
  std::array<Cost, 3> leaf_bytes(const Rect& area) const;
  void paint(Sketch& sketch, PaintStep step) const;

  const Image& source_;
  PixelFormat format_;
  Palette palette_;
  Rgb ground_{};
  Costs costs_;
  int cell_;
  Size grid_;
  std::vector<Grid<int>> distances_;  ///< From each palette colour to each pixel.
  std::vector<std::pair<int, int>> pairs_;
  Errors errors_;
};

}  // namespace panelc
