#pragma once

#include "backends/protocol/family.h"

namespace panelc::digole {

Family family();
std::vector<TestPattern> test_card(const Backend& backend);

}  // namespace panelc::digole
