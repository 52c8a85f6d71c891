// Painting with no search. This is what `--optimize none` sends, and what the search has to beat.
#pragma once

#include "compiler/optimize/paint_problem.h"

namespace panelc {

/// The smallest rectangle around what must be painted, in whole bands where the device's tiles come in bands.
Rect area_to_paint(const PaintProblem& problem, const Costs& costs);

/// One tile if that is allowed, and otherwise runs along the rows. Nothing if a band holds both a pixel to
/// paint and one to keep in the same column.
std::optional<PaintSteps> paint_plainly(const PaintProblem& problem, const Costs& costs);

}  // namespace panelc
