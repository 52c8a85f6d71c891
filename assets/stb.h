// All use of the stb libraries.
#pragma once

#include <string_view>

#include "core/base/bytes.h"
#include "core/gfx/image.h"

namespace panelc {

/// PNG or TGA. The caller has checked the size and that the file is whole.
RgbaImage stb_decode(ByteView file, std::string_view format);

/// Resamples in linear light, with colours weighted by their alpha.
RgbaImage resize_smooth(const RgbaImage& source, Size size);

Bytes encode_png(const Image& image);

}  // namespace panelc
