#pragma once

#include "compiler/project.h"

namespace panelc {

/// Installs the bundle in a simulated module, power-cycles it and plays every stream, comparing the panel
/// with the scene drawn directly. Fills in the previews, times and guesses. `painters` go with
/// `project.screens`. Throws InternalError for a difference; what the user's own commands do wrong is a
/// warning.
void check_on_simulator(Project& project, const std::vector<std::unique_ptr<Painter>>& painters,
                        bool record_steps, Diagnostics& diagnostics);

}  // namespace panelc
