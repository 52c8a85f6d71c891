// Showing a picture with far fewer colours than it has.
//
// Rounding each pixel to the nearest colour turns a gradient into bands, and on a mono panel a photo into
// blots. Dithering mixes the colours on either side instead, so that from a distance an area looks as it did:
//
//   error diffusion   passes what rounding lost at one pixel on to neighbours that are still to come.
//                     Floyd-Steinberg passes on all of it. Atkinson passes on three quarters, for more
//                     contrast.
//   ordered           rounds up or down by a fixed 8x8 pattern, so that frames of an animation do not
//   shimmer.
//
// It harms flat art, where the specks look like dirt and make the stream larger. So `auto` looks first.
#pragma once

#include "assets/picture_options.h"

namespace panelc {

/// Whether a picture lives on smooth shading, as photos do, and not on flat areas and edges.
bool looks_shaded(const Image& image);

/// Reduces a picture to the colours of a format. Error is measured in linear light, so that an area gives off
/// as much light as it did. A pixel that the format holds exactly stays as it is.
Image quantize(Image image, PixelFormat format, Dither dither);

}  // namespace panelc
