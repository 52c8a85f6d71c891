#pragma once

#include "backends/simulation/violation.h"

namespace panelc::pcd8544 {

inline constexpr ViolationKind kViolations[] = {
    {"high-voltage", "Vop is above 8.5 V, which the datasheet forbids in the cold."},
    {"no-reset", "The reset pin was never pulsed. The datasheet warns of damage without that."},
};

consteval DeclaredViolation own_violation(std::string_view name) {
  return {kViolations, name};
}

}  // namespace panelc::pcd8544
