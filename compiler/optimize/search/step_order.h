// Orders paint steps so that they share their colours.
//
// On some modules the colour is state, and setting it costs as much as a fill. Painting all that is red and
// then all that is blue saves those bytes, but overdraw limits the order: a step that paints a pixel wrongly
// must stay before the one that puts it right. Within those limits the order is greedy. All that the present
// colours allow is painted, and then the most promising colour is taken.
#pragma once

#include "compiler/optimize/paint_problem.h"

namespace panelc::search {

/// The same steps, which still paint the same picture.
PaintSteps order_by_color(const PaintProblem& problem, const PaintSteps& steps, const Costs& costs);

/// With the changes of colour that this order needs.
Cost total_cost(const PaintSteps& steps, const Costs& costs);

}  // namespace panelc::search
