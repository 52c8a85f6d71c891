// A picture as text. Each character is an upper half block, whose ink is one pixel and whose background is
// the pixel below, so pixels come out about square.
#pragma once

#include <string>

#include "core/gfx/image.h"

namespace panelc {

/// In 24-bit colour, shrunk by a whole factor if the terminal is too narrow.
std::string terminal_picture(const Image& image);

}  // namespace panelc
