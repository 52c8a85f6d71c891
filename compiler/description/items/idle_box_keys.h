// Which keys do nothing because of where an item stands, or of how its box is set.
//
// These rules go by structure alone, and never by sizes in pixels: `align` in a box that the text happens to
// fill is not idle, since another translation would not fill it.
#pragma once

#include "compiler/description/idle_keys.h"
#include "compiler/description/items/item.h"

namespace panelc {

/// An item, after all those that hold it. The screen is not among them.
using Lineage = std::span<const Item* const>;

/// Adds those of the box's keys, and of the keys that align things within the box.
void find_idle_box_keys(Lineage lineage, std::vector<IdleKey>& idle);

}  // namespace panelc
