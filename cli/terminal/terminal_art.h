// Tables and pictures as text.
#pragma once

#include <string>

#include "core/gfx/image.h"

namespace panelc {

/// Columns two spaces apart. A heading that starts with '>' puts its column to the right.
std::string table(const std::vector<std::vector<std::string>>& rows);

/// Two pixels to a character, in 24-bit colour.
std::string terminal_picture(const Image& image);

}  // namespace panelc
