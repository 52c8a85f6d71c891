#pragma once

#include "backends/protocol/family.h"

namespace panelc::tft {

Family family();

}  // namespace panelc::tft
