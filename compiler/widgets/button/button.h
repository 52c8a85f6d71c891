// button: a touch area that looks pressed while a finger is on it. Its looks are variants, so a module that
// stores screens stores these too.
#pragma once

#include "compiler/firmware/widget_code.h"

namespace panelc {

/// For variants in this order: normal, pressed, and perhaps disabled.
std::shared_ptr<const WidgetCode> button_code();

}  // namespace panelc
