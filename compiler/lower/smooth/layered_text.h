// Smooth text on a module whose fonts have only one bit a pixel.
//
// Over a plain background, each level of coverage comes out as one colour. So a line can be set several
// times in the same place, each time with just the pixels of one level, and in that level's colour. These
// layers of each glyph are stored once, in fonts of the module, and a letter then costs a byte for each layer
// in place of its pixels. As many layers share a font as its codes allow, since a module has few slots.
//
// That pays only if letters are used again, so it is measured against sending pixels, font by font. A line
// over a picture or a gradient, or one that the module would wrap or cut, stays pixels.
#pragma once

#include "compiler/lower/lowering_context.h"
#include "compiler/lower/memory_plan.h"
#include "compiler/scene/scene.h"

namespace panelc {

/// Gives ops to those smooth lines of resolved scenes that are cheaper in layers, and stores their fonts in
/// slots that are still free.
void layer_smooth_text(const std::vector<Scene*>& scenes, MemoryPlan& memory, const LoweringContext& context);

}  // namespace panelc
