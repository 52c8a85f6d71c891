// The keys at the top of a description, and those of its screens, fonts and components.
#pragma once

#include "core/config/key.h"

namespace panelc {

inline constexpr int kDescriptionVersion = 2;

/// Every other table of a description can be reached from this one.
const KeyTable& description_keys();

const KeyTable& screen_keys();
const KeyTable& font_entry_keys();
const KeyTable& component_keys();

}  // namespace panelc
