#pragma once

#include "backends/simulation/violation.h"

namespace panelc::tft {

inline constexpr ViolationKind kViolations[] = {
    {"arguments", "A command has fewer or more arguments than the controller takes."},
    {"half-window", "Only the columns or only the rows of a window were set. The GC9A01 needs both."},
    {"no-table", "A GC9A01 is switched on without its maker's start-up table."},
    {"past-window", "More pixels came than the window holds, and started again at its corner."},
    {"pixel-format", "The controller does not take this pixel format on SPI, and keeps the one it had."},
    {"undocumented", "The controller's datasheet lacks this command. It is carried out as its kin would."},
};

consteval DeclaredViolation own_violation(std::string_view name) {
  return {kViolations, name};
}

}  // namespace panelc::tft
