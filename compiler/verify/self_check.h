// Every build checks itself. Between a scene and its streams lie the optimiser, the emitter, the assembler
// and the runtime, and a fault in any of them would otherwise be found only on a customer's panel.
#pragma once

#include "compiler/lower/painters/painter.h"
#include "compiler/result/project.h"

namespace panelc {

/// Installs the bundle in a simulated module, power-cycles it and plays every stream, comparing the panel
/// with the scene drawn directly. Fills in the previews, times and guesses, and the pause that the start
/// screen needs after power-up. `painters` go with `project.screens`. Throws InternalError for a difference;
/// what the user's own commands do wrong is a warning.
void check_on_simulator(Project& project, const std::vector<std::unique_ptr<Painter>>& painters,
                        bool record_steps, Diagnostics& diagnostics);

}  // namespace panelc
