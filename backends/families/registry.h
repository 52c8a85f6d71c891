// The list of families, and what can be said of all of them together.
#pragma once

#include "backends/protocol/family.h"

namespace panelc {

std::span<const Family> families();
const Family& family_of(const Device& device);

struct ListedViolation {
  std::string_view name;
  std::string_view family;  ///< Empty for one that any family may report.
  std::string_view meaning;
};

/// Every violation that a simulator can report: the common ones, then each family's.
std::vector<ListedViolation> violation_kinds();

/// What --firmware takes, for its help.
const std::string& firmware_help();

/// The models that can keep a picture as their start screen, as a phrase for a message.
std::string models_with_picture();

}  // namespace panelc
