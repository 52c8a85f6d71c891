// A filled and outlined shape, as marks.
//
// Plain colours with hard edges are just rectangles. Smooth edges, gradients and translucent colours need
// pixels with an alpha, which are blended later with what lies beneath. Even then the solid inside stays
// rectangles, so that a large card costs four small corners.
//
// The filling and the outline are worked out together. Drawn one over the other, their soft edges would let
// the filling show as a halo around the outline.
#pragma once

#include "compiler/scene/mark.h"

namespace panelc {

struct Outline {
  Rgb color{};
  int thickness = 1;
};

/// A rounded rectangle, or else a line through points. One with points and a filling is a triangle, whose
/// first point comes again at the end.
struct Figure {
  Rect box;
  int radius = 0;
  std::vector<Point> points;
  std::optional<Filling> filling;
  std::optional<Outline> outline;
  bool smooth = false;

  /// With hard edges.
  std::vector<Rect> filling_rects() const;
  std::vector<Rect> outline_rects() const;

  /// Whether those rectangles are all that there is to it.
  bool is_plain() const;
};

struct ShadedFigure {
  // Where it is solid, in each of its colours.
  std::vector<Rect> filling;
  std::vector<Rect> outline;
  std::vector<mark::Sprite> rest;
};

/// Cut to the panel, and in colours of the format.
ShadedFigure shade_figure(const Figure& figure, const Rect& panel, PixelFormat format);

}  // namespace panelc
