// The search for the cheapest program that draws a patch without loss. docs/optimiser.md explains it.
#pragma once

#include "backends/protocol/display_list.h"
#include "compiler/optimize/paint_problem.h"

namespace panelc {

/// The same for any number of threads. Nothing if the device cannot paint the patch.
std::optional<PaintSteps> optimize(const PaintProblem& patch, const Costs& costs);

/// The obvious way: one tile if that is allowed, and otherwise runs of pixels.
std::optional<PaintSteps> paint_plainly(const PaintProblem& patch, const Costs& costs);

/// Turns strokes into ops. With `copies`, a tile that repeats another part of the picture is copied from
/// there.
DisplayList to_display_list(const PaintProblem& patch, const PaintSteps& strokes, const Costs& costs,
                            bool copies);

/// A quick look that spares the search where a picture is many times too detailed for a budget.
bool far_too_detailed(const Image& picture, int max_bytes);

}  // namespace panelc
