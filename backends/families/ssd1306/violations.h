#pragma once

#include "backends/simulation/violation.h"

namespace panelc::ssd1306 {

inline constexpr ViolationKind kViolations[] = {
    {"control-byte", "An I2C transaction starts with a byte that is not 00, 40, 80 or C0."},
    {"foreign", "A command of the SSD1306 went to an SH1106, or the reverse. Its operands act as commands."},
    {"mode", "A command for page addressing came in another mode, or the reverse."},
    {"past-edge", "In page mode, pixels go on past the last column."},
};

consteval DeclaredViolation own_violation(std::string_view name) {
  return {kViolations, name};
}

}  // namespace panelc::ssd1306
