// From the optimiser's steps to a back end's drawing operations.
//
// A step only names an area; the operation carries the pixels. This is also where a controller that can copy
// within its own memory is spared a tile that the finished picture shows somewhere else.
#pragma once

#include "backends/protocol/display_list.h"
#include "compiler/optimize/paint_problem.h"

namespace panelc {

/// `copies` allows such copying.
DisplayList to_display_list(const PaintProblem& problem, const PaintSteps& steps, const Costs& costs,
                            bool copies);

}  // namespace panelc
