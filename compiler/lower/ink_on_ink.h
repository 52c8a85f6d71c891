// Finding the texts that show at some values of a widget beneath them and not at others, as a white number
// does on a white bar. visibility.h judges only what a screen shows when it appears.
#pragma once

#include "compiler/scene/scene.h"

namespace panelc {

/// The scene is as it was laid out.
void warn_of_ink_on_ink(const Scene& scene, const Device& device, Diagnostics& diagnostics);

}  // namespace panelc
