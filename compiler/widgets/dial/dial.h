// The circle that an arc or a needle goes round: where it lies in its box, and the points on it.
#pragma once

#include "compiler/widgets/gauge/shapes.h"

namespace panelc {

/// Degrees, clockwise from 3 o'clock.
struct Sweep {
  int from = 135;
  int to = 405;

  int degrees() const { return std::abs(to - from); }
  bool is_anticlockwise() const { return to < from; }
  double angle_at(int64_t part, int64_t whole) const {
    return from + static_cast<double>((to - from) * part) / static_cast<double>(whole);
  }
};

/// From the centre, in the unit of `radius`.
Point point_at_angle(double degrees, int radius);

struct Dial {
  Sweep sweep;
  Rect square;  ///< Around the whole circle.
  Rect used;    ///< Around the part that is drawn on.

  /// In a square box the circle is as large as the box, so that dials of one size share their centre. In any
  /// other it is the largest of which the swept part fits. What is drawn at the centre and at the two ends
  /// may pass that part by `margin` pixels.
  static Dial within(const Rect& box, Sweep sweep, int margin);

  /// In sixteenths of a pixel, as all that follows.
  int radius() const { return square.width * kHalfPixel; }

  /// cover_at(point) gets the centre of each pixel, from that of the dial.
  template <typename CoverAt>
  Stain stain(CoverAt cover_at) const {
    return Stain::of(used, square.origin(), [&](Point point) {
      return cover_at(point - Point{radius(), radius()});
    });
  }

  /// The pixel that holds a point.
  Point pixel_at(Point point) const {
    return square.origin() + Point{(radius() + point.x) / kSixteenths, (radius() + point.y) / kSixteenths};
  }
};

/// The places that the end of an arc or the tip of a needle can have, about half a pixel apart.
struct DialPath {
  DialPath(Sweep sweep, int radius);

  /// Those that firmware is given. The straight lines between them stay within a sixteenth of a pixel of the
  /// circle.
  std::vector<Point> known;
  int stride = 1;  ///< Positions from one of them to the next.

  int steps() const { return (count_of(known) - 1) * stride; }
  Point at(int position) const;
};

}  // namespace panelc
