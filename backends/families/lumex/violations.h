#pragma once

#include "backends/simulation/violation.h"

namespace panelc::lumex {

inline constexpr ViolationKind kViolations[] = {
    {"bad-command",
     "A burst starts with AT but is no command. Often two commands ran together, as the host did not wait "
     "for `E`."},
    {"not-shown", "What was drawn last is only in the sign's memory, since no `show` follows it."},
};

consteval DeclaredViolation own_violation(std::string_view name) {
  return {kViolations, name};
}

}  // namespace panelc::lumex
