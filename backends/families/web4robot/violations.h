#pragma once

#include "backends/simulation/violation.h"

namespace panelc::web4robot {

inline constexpr ViolationKind kViolations[] = {
    {"bar-setup", "A bar is drawn before the characters for its kind are loaded."},
    {"row-wraps", "Text runs past the end of a row, and where it goes on is unknown."},
};

consteval DeclaredViolation own_violation(std::string_view name) {
  return {kViolations, name};
}

}  // namespace panelc::web4robot
