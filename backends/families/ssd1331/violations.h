#pragma once

#include "backends/simulation/violation.h"

namespace panelc::ssd1331 {

inline constexpr ViolationKind kViolations[] = {
    {"display-off", "The stream never switches the panel on. The preview shows it as if it were on."},
    {"half-pixel", "Pixel data ends in the middle of a pixel."},
    {"locked", "A command came while the controller was locked, and was ignored."},
    {"no-supply", "The panel is switched on before the external supply is selected."},
    {"operand-as-data",
     "D/C went high in the middle of a command. This controller takes operands with D/C low."},
    {"scrolling", "Scrolling is set up anew while it is running."},
};

consteval DeclaredViolation own_violation(std::string_view name) {
  return {kViolations, name};
}

}  // namespace panelc::ssd1331
