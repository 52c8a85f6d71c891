#pragma once

#include "assets/picture_options.h"

namespace panelc {

/// Whether a picture lives on smooth shading, as photos do, and not on flat areas and edges.
bool looks_shaded(const Image& image);

/// Reduces a picture to the colours of a format. Error is measured in linear light, so that an area gives off
/// as much light as it did. A pixel that the format holds exactly stays as it is.
Image quantize(Image image, PixelFormat format, Dither dither);

}  // namespace panelc
