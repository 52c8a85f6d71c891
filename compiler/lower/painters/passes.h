// Paints a list of marks onto a panel.
//
// Text that the module can set itself stays text. Everything else is flattened into as few pictures as
// possible, a layer each, and the optimiser is asked for those; so it does not matter how a screen was put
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
DisplayList paint_marks(const PaintJob& job, const FontPlan& fonts, const LoweringContext& target);

}  // namespace panelc
