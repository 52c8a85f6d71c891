#pragma once

#include "backends/simulation/violation.h"

namespace panelc::hd44780 {

inline constexpr ViolationKind kViolations[] = {
    {"nibble-phase", "The host and the LCD disagree on which half of a byte comes next."},
    {"setup", "RS or RW changes in the same I2C byte in which E rises. They must settle first."},
};

consteval DeclaredViolation own_violation(std::string_view name) {
  return {kViolations, name};
}

}  // namespace panelc::hd44780
