#pragma once

#include "backends/protocol/backend.h"
#include "compiler/firmware/compose/composition.h"
#include "compiler/scene/scene.h"

namespace panelc {

/// All but the clips, which placement makes for a popup that is played.
PopupSteps popup_steps(const Scene& screen, const Overlay& overlay, const Backend& backend);

}  // namespace panelc
