// When `smooth`, `opacity` and `border` have nothing to act on, in an item or on a device.
#pragma once

#include "backends/device/device.h"
#include "compiler/description/idle_keys.h"
#include "compiler/description/items/item.h"

namespace panelc {

/// Only a note, since one description may serve displays of several kinds.
IdleKey idle_without_shades(std::string_view key, const Device& device);

void find_idle_shading(const Item& item, const Device& device, std::vector<IdleKey>& idle);

}  // namespace panelc
