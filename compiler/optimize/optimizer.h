// The search for the cheapest steps that solve a paint problem without loss.
//
// Fills are cheap for large even areas, and tiles for busy ones. Which is better in one place depends on what
// is chosen around it, and trying all combinations is out of reach. So two searches take turns:
//
//   1. search/fill_cover.h covers, with fills, all that the tiles leave. At first there are no tiles.
//   2. tiles/tile_search.h prices each pixel by those fills, and puts tiles where they cost less.
//
// search/step_order.h then orders each outcome to save changes of colour, and the cheapest outcome wins. It
// need not be the best that exists, but it is never worse than paint_plainly(). docs/optimiser.md has the
// whole story.
#pragma once

#include "compiler/optimize/paint_problem.h"

namespace panelc {

/// The same for any number of threads. Nothing if the device cannot paint the wanted picture.
std::optional<PaintSteps> optimize(const PaintProblem& problem, const Costs& costs,
                                   Effort effort = Effort::kFull);

}  // namespace panelc
