#pragma once

#include "compiler/description/description.h"

namespace panelc {

/// A description that makes a picture the start screen.
Description describe_start_screen(const std::string& name, const Device& device, ImageSource picture,
                                  int font_slots);

}  // namespace panelc
