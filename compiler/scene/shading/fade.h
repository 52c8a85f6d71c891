// An item's `opacity`, applied to all that the item has added to a scene.
#pragma once

#include "compiler/scene/scene.h"

namespace panelc {

/// Fades `marks` from `first_mark` on, and the variants of `widgets`, which the item holds. Whatever firmware
/// or the module draws by itself stays solid, with a warning.
void fade_item(const Item& item, Marks& marks, size_t first_mark, std::span<Widget> widgets, Size panel,
               Diagnostics& diagnostics);

}  // namespace panelc
