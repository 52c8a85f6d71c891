#pragma once

#include "compiler/optimize/patch.h"

namespace panelc {

/// Reorders strokes so that they share their colours. The picture stays the same: a stroke that paints a
/// pixel wrongly stays before the one that puts it right.
Strokes order_by_color(const Patch& patch, const Strokes& strokes, const Costs& costs);

/// With the changes of colour that this order needs.
Cost total_cost(const Strokes& strokes, const Costs& costs);

}  // namespace panelc
