// What a screen's smooth edges cost, for the report.
//
// The screen is laid out a second time with hard edges, as `smooth: false` would have it, and both are
// lowered. That is another search, so the figure is kept in the cache under the two pictures.
#pragma once

#include "compiler/lower/font_plan.h"
#include "compiler/lower/lowering_context.h"

namespace panelc {

/// Whether a resolved scene has anything that may be smooth, so that it is worth measuring.
bool may_be_smooth(const Scene& scene);

/// How many more bytes it takes to draw `smooth`, which is resolved, than `hard`, which is as it was laid out
/// with hard edges. Nothing if they look the same. Throws InputError if `hard` cannot be drawn.
std::optional<int> smoothness_cost(const Scene& smooth, const FontPlan& fonts, Scene hard,
                                   const FontPlan& hard_fonts, const LoweringContext& context);

}  // namespace panelc
