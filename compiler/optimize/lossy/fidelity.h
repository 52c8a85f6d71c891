// How far an approximation is from its source. The lossy search minimises the same error that it reports.
#pragma once

#include "core/gfx/image.h"

namespace panelc {

inline int squared_distance(Rgb a, Rgb b) {
  return (a.r - b.r) * (a.r - b.r) + (a.g - b.g) * (a.g - b.g) + (a.b - b.b) * (a.b - b.b);
}

/// Peak signal-to-noise ratio over the three channels, in decibels; 99 for equal pictures.
double psnr(const Image& a, const Image& b);

}  // namespace panelc
