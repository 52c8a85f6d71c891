// The section `keep`: areas of a module that hold something of its own, such as calibration.
#pragma once

#include "backends/protocol/backend.h"
#include "compiler/description/description.h"
#include "core/config/key_reader.h"

namespace panelc {

const KeyTable& kept_keys();

/// After the EEPROM's entries, none of which may lie in such an area.
void read_kept(const Value& list, const Backend& backend, Description& description);

}  // namespace panelc
