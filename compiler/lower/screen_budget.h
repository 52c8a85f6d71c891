#pragma once

#include "compiler/lower/font_plan.h"
#include "compiler/lower/lowering_context.h"

namespace panelc {

/// Resolves the pictures, and makes them rougher until the screen takes `limit` bytes at most; INT32_MAX is
/// no limit. Throws InputError if the screen's own `max_bytes` cannot be met.
Scene resolve_within(const Scene& scene, int limit, const Screen& source, const LoweringContext& measure,
                     const FontPlan& fonts, Diagnostics& found);

}  // namespace panelc
