#pragma once

#include "backends/simulation/violation.h"

namespace panelc::ssd1331 {

inline constexpr ViolationKind kViolations[] = {
    {"display-off", "The stream never switches the panel on. The preview shows it as if it were on."},
    {"locked", "A command came while the controller was locked, and was ignored."},
    {"no-supply", "The panel is switched on before the external supply is selected."},
};

consteval DeclaredViolation own_violation(std::string_view name) {
  return {kViolations, name};
}

}  // namespace panelc::ssd1331
