// What is written from the tables of keys, warnings and violations.
#pragma once

#include <string>

#include "core/config/key.h"

namespace panelc {

/// A JSON Schema of descriptions, with which an editor completes and explains keys. It accepts more than
/// panelc does: it cannot see what a style, a variable or an include will supply.
std::string description_schema();

/// docs/reference.md. `production` are the tables of files that this layer cannot see.
std::string reference_page(const std::vector<const KeyTable*>& production);

}  // namespace panelc
