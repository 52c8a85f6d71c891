// All use of the stb libraries. They come as headers with their code inside, which only stb.cpp compiles.
#pragma once

#include <string_view>

#include "core/base/bytes.h"
#include "core/gfx/image.h"

namespace panelc {

/// PNG or TGA. The caller has checked the size and that the file is whole.
RgbaImage stb_decode(ByteView file, std::string_view format);

Bytes encode_png(const Image& image);
Bytes encode_png(const RgbaImage& image);

}  // namespace panelc
