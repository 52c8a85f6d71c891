#pragma once

#include "core/gfx/pixel_format.h"

namespace panelc {

using Palette = std::vector<Rgb>;

inline int squared_distance(Rgb a, Rgb b) {
  return (a.r - b.r) * (a.r - b.r) + (a.g - b.g) * (a.g - b.g) + (a.b - b.b) * (a.b - b.b);
}

/// Up to `count` of the format's colours that stand in well for the picture's, by splitting and k-means.
Palette choose_palette(const Image& picture, PixelFormat format, int count);

/// Moves each colour to the mean of the source's pixels that `drawn` shows in it.
Palette recentered(const Palette& palette, const Image& source, const Image& drawn, PixelFormat format);

/// Peak signal-to-noise ratio over the three channels, in decibels; 99 for equal pictures.
double psnr(const Image& a, const Image& b);

}  // namespace panelc
