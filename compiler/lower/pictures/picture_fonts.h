// Fits a picture into spare font slots. The search is in compiler/optimize/glyphs; this asks the device what
// texts cost, writes the fonts, and remembers the result between builds.
#pragma once

#include "compiler/lower/lowering_context.h"
#include "compiler/optimize/lossy/budget.h"
#include "compiler/scene/surface.h"

namespace panelc {

/// With its ops, its PSNR, and fonts for the first so many of `slots`. `surface` is the panel before it is
/// drawn. Nothing if the budget is too small, or if what would show between the glyphs is not known.
std::optional<mark::Picture> picture_in_fonts(const BudgetTask& budget, PixelFormat format,
                                              std::span<const FontSlot> slots, const Surface& surface,
                                              const LoweringContext& context);

}  // namespace panelc
