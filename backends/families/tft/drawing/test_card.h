#pragma once

#include "backends/protocol/backend.h"

namespace panelc::tft {

/// See Family::complaints.
std::vector<Complaint> complaints(const Backend& backend);

}  // namespace panelc::tft
