#pragma once

#include "compiler/optimize/paint_problem.h"

namespace panelc {

/// Reorders strokes so that they share their colours. The picture stays the same: a stroke that paints a
/// pixel wrongly stays before the one that puts it right.
PaintSteps order_by_color(const PaintProblem& patch, const PaintSteps& strokes, const Costs& costs);

/// With the changes of colour that this order needs.
Cost total_cost(const PaintSteps& strokes, const Costs& costs);

}  // namespace panelc
