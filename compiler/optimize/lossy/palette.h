// A few colours that stand in for all of a picture's.
//
// The palette grows from the commonest colour, one at a time. Each newcomer splits the cluster that has the
// most error, and a few rounds of k-means follow: every pixel joins its nearest colour, and every colour
// moves to the mean of its pixels. Nothing is random, so the palette is the same on every run.
#pragma once

#include "compiler/optimize/lossy/fidelity.h"
#include "core/gfx/pixel_format.h"

namespace panelc::search {

using Palette = std::vector<Rgb>;

size_t nearest_index(const Palette& palette, Rgb color);

/// Up to `count` of the format's colours that stand in well for the picture's, by splitting and k-means.
Palette choose_palette(const Image& picture, PixelFormat format, int count);

/// Moves each colour to the mean of the source's pixels that `drawn` shows in it.
Palette recentered(const Palette& palette, const Image& source, const Image& drawn, PixelFormat format);

}  // namespace panelc::search
