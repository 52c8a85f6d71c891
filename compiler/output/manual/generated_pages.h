// What is written from the tables of keys, warnings and violations.
#pragma once

#include <string>

namespace panelc {

/// A JSON Schema of descriptions, with which an editor completes and explains keys. It accepts more than
/// panelc does: it cannot see what a style, a variable or an include will supply.
std::string description_schema();

/// docs/reference.md
std::string reference_page();

}  // namespace panelc
