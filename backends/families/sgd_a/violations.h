#pragma once

#include "backends/simulation/violation.h"

namespace panelc::sgd_a {

inline constexpr ViolationKind kViolations[] = {
    {"asleep", "A command was the first input after sleep, and was lost."},
    {"bitmap-wraps", "A bitmap runs past the right edge, with an unknown result."},
    {"no-glyph", "A text holds a code that the module's font lacks."},
    {"unaligned-bitmap", "A bitmap starts at a row that is no multiple of 8, with an unknown result."},
};

consteval DeclaredViolation own_violation(std::string_view name) {
  return {kViolations, name};
}

}  // namespace panelc::sgd_a
