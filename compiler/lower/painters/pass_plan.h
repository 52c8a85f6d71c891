// Sorts a list of marks into passes.
//
// The optimiser does best when it sees a whole picture, so marks are flattened into as few pictures as
// possible. Three things stand in the way, and each starts a new pass: text that the module can set itself,
// which is far shorter as text; a mark whose ops are already settled; and a change of pixel format.
#pragma once

#include "compiler/lower/font_plan.h"
#include "compiler/lower/lowering_context.h"
#include "compiler/scene/surface.h"

namespace panelc {

/// Marks that are painted as one picture, or one mark that has ops of its own.
struct Pass {
  std::vector<const Mark*> marks;
  PixelFormat format = PixelFormat::kMono;
  std::optional<DisplayList> ops;
};

/// In painting order. The first never has ops of its own, and may have no marks. Without optimising, each
/// mark is a pass. Throws InputError for text in the module's own font that the module cannot set.
std::vector<Pass> plan_passes(const Marks& marks, const Surface& base, const FontPlan& fonts,
                              const LoweringContext& context);

}  // namespace panelc
