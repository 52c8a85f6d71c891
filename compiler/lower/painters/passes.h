// Paints a list of marks onto a panel.
//
// The marks are sorted into passes (pass_plan.h). For each flattened pass, the optimiser is given the picture
// that is wanted after it, and for each pixel what it needs: paint, nothing, nothing since a later pass
// covers it, or to be left alone since it could not be put back. So it does not matter how a screen was put
// together, and what a later mark covers is never sent.
#pragma once

#include "compiler/lower/font_plan.h"
#include "compiler/lower/lowering_context.h"
#include "compiler/scene/surface.h"

namespace panelc {

struct PaintJob {
  const Marks& marks;
  Surface base;  ///< What lies beneath the marks.

  /// What the panel shows now. Without it, the panel is cleared first.
  std::optional<Surface> showing;
  Location where;
};

/// Never dearer than painting the marks one by one. Throws InputError.
DisplayList paint_marks(const PaintJob& job, const FontPlan& fonts, const LoweringContext& context);

}  // namespace panelc
