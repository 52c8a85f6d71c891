#pragma once

#include "backends/families/registry.h"

namespace panelc::digole {

Family family();
std::vector<TestPattern> test_card(const Backend& backend);

}  // namespace panelc::digole
