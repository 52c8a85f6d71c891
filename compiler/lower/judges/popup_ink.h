#pragma once

#include "backends/device/device.h"
#include "compiler/scene/scene.h"

namespace panelc {

/// Warns of a popup's text that has no ground of its own, and cannot be read over one of the screens. The
/// scenes' pictures are resolved.
void warn_of_unseen_popups(const std::vector<Scene>& scenes, const Description& description,
                           Diagnostics& diagnostics);

}  // namespace panelc
