#pragma once

#include "compiler/optimize/paint_problem.h"

namespace panelc {

/// Reorders steps so that they share their colours. The picture stays the same: a step that paints a
/// pixel wrongly stays before the one that puts it right.
PaintSteps order_by_color(const PaintProblem& problem, const PaintSteps& steps, const Costs& costs);

/// With the changes of colour that this order needs.
Cost total_cost(const PaintSteps& steps, const Costs& costs);

}  // namespace panelc
