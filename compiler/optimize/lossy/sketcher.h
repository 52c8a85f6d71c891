// Draws a picture roughly, trading squared error against bytes at a given rate of exchange.
//
// The picture is cut into rectangles, each left as it is, filled, drawn as a stencil or sent as pixels. A
// rectangle costs its bytes plus its error divided by the rate, and search/guillotine.h finds the cheapest
// cut. Fills and stencils take their colours from a small palette, because setting a colour costs as much as
// a fill.
//
// The budget search asks for many sketches of one picture. Errors do not depend on the rate, so the
// constructor works out the least error of every rectangle once, and draw() only has to weigh them.
#pragma once

#include "compiler/optimize/lossy/palette.h"
#include "compiler/optimize/paint_problem.h"

namespace panelc::search {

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

  /// What a rectangle of each kind takes.
  struct LeafBytes {
    Cost fill, stencil, pixels;
  };

  /// Two indices into the palette.
  using ColorPair = std::pair<int, int>;

  void measure_stencils();

  /// Where Errors keeps the rectangles of this size whose top is in row `y`, from left to right.
  size_t row_offset(int y, Size cells) const;

  /// At (x, y), the sum of the errors in all cells above and to the left of that corner.
  Grid<double> corner_sums(const Grid<int>& pixel_errors) const;

  /// Notes the sum of these errors for each rectangle where that is less than what is noted.
  void lower(std::vector<float>& least, const Grid<int>& pixel_errors) const;

  Rect in_pixels(const Rect& cells) const;
  LeafBytes leaf_bytes(const Rect& area) const;

  /// With each pixel in the nearer of the two colours.
  int64_t error_of(const Rect& area, ColorPair colors) const;
  void choose_colors(PaintStep& step) const;
  Rgb color_shown(const PaintStep& step, Rgb pixel) const;
  void paint(Sketch& sketch, PaintStep step) const;

  const Image& source_;
  PixelFormat format_;
  Palette palette_;
  Rgb ground_{};
  Costs costs_;
  int cell_;                          ///< Rectangles are made of square cells of this side.
  Size grid_;                         ///< In cells.
  std::vector<Grid<int>> distances_;  ///< From each palette colour to each pixel.
  std::vector<ColorPair> pairs_;      ///< Those that a stencil can have.
  Errors errors_;
};

}  // namespace panelc::search
