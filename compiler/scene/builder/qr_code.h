#pragma once

#include <string>

#include "core/gfx/image.h"

namespace panelc {

/// A cell for each module, 1 for dark, without the quiet zone. `level` is 0 to 3 for L, M, Q and H.
/// Throws InputError.
Mask encode_qr(const std::string& text, int level);

}  // namespace panelc
