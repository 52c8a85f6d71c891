#pragma once

#include "backends/protocol/backend.h"
#include "compiler/description/description.h"

namespace panelc {

const KeyTable& eeprom_keys();

/// Of `unique` or `secret`, as normal_name() spells them.
std::vector<Reference> read_value_names(const Value& names);

/// Reads the `eeprom` list into the description's fixed regions and unit slots.
void read_eeprom(const Value& list, const Backend& backend, Description& description);

}  // namespace panelc
