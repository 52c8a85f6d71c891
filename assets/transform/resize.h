// A picture at another size.
//
// Each new pixel is a weighted mean of the old ones around it. Two things go wrong if that mean is taken of
// the stored samples. They are not in proportion to light, so fine black and white lines would turn too dark
// a grey. And a transparent pixel has a colour too, which would bleed into the edge of an icon. So samples
// become amounts of light first, and each counts by its alpha.
//
// stb has a resizer, but systems ship either of two versions of it that give different pixels, and a
// description must give the same bytes everywhere. This one keeps to the arithmetic of stb_image_resize 0.97,
// with which released pictures were made. Even the order of its sums shows in the result.
#pragma once

#include "core/gfx/image.h"

namespace panelc {

/// With Mitchell's filter. The pixels at the edges are taken to continue beyond them.
RgbaImage resize_smooth(const RgbaImage& source, Size size);

/// Each pixel is the one that lies under its centre, which keeps pixel art sharp.
RgbaImage resize_nearest(const RgbaImage& source, Size size);

}  // namespace panelc
