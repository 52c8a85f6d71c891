// What a screen's smooth edges cost, for the report.
//
// The screen is laid out a second time with hard edges, as `smooth: false` would have it, and both are
// lowered. That takes about as long again, so the figure is kept in the cache, and a rebuild works it out
// only for the screens that have changed.
#pragma once

#include <functional>

#include "compiler/result/project.h"
#include "compiler/technique.h"

namespace panelc {

/// Sets BuiltScreen::smooth_bytes wherever it applies. `context_of` tells how the screen of an index is
/// lowered.
void measure_smoothness(Project& project, const Technique& technique, const FontPlan& fonts,
                        const std::function<LoweringContext(int)>& context_of);

}  // namespace panelc
