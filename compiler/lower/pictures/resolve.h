// Turns a scene's sprites into pictures: blends each with what lies beneath it, reduces its colours, and fits
// it to its budget if it has one.
#pragma once

#include "compiler/lower/lowering_context.h"
#include "compiler/scene/surface.h"

namespace panelc {

/// The pictures that are not icons share `picture_bytes`, if it is given, by their areas. Also warns of text
/// and pictures that cannot be seen. Throws InputError.
Scene resolve_pictures(Scene scene, const LoweringContext& context, std::optional<int> picture_bytes,
                       Diagnostics& diagnostics);

/// Whether a mark is a picture that a budget may change.
bool may_lose_quality(const Mark& mark);

}  // namespace panelc
