#pragma once

#include <optional>
#include <string_view>

#include "core/platform/path.h"

namespace panelc {

/// The file of one of X11's fixed bitmap fonts, such as "6x10", if it is installed. These are looked for by
/// file, since distributions often hide bitmap fonts from fontconfig.
std::optional<Path> find_x11_font(std::string_view name);

}  // namespace panelc
