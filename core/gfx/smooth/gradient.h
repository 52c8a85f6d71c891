// Colours that run into each other across a box, without bands.
//
// RGB565 has 32 shades of blue, so a gentle run from one dark blue to another passes only a few, and shows as
// stripes. An ordered dither hides them: a pixel between two levels takes the upper one if its share of the
// way there passes a threshold, which comes from a small repeating pattern. Unlike error diffusion, the
// pattern depends only on the pixel's place on the panel. So rows repeat and pack well, and boxes side by
// side have no seam.
#pragma once

#include <vector>

#include "core/gfx/pixel_format.h"

namespace panelc {

struct Gradient {
  std::vector<Rgb> colors;  ///< Two or more, evenly spaced.

  /// The way that it runs, as -1, 0 or 1 along each axis. With neither, it runs from the centre to the sides.
  Point direction{0, 1};
  bool dithered = true;

  /// Its colour halfway.
  Rgb middle() const;
};

/// The pixels within `area` of a gradient that spans `box`, in colours that the format has.
Image draw_gradient(const Gradient& gradient, const Rect& box, const Rect& area, PixelFormat format);

}  // namespace panelc
