// Turns a scene's sprites and smooth texts into pictures: blends each with what lies beneath it, reduces its
// colours, and fits it to its budget if it has one.
#pragma once

#include "compiler/lower/lowering_context.h"
#include "compiler/scene/surface.h"

namespace panelc {

struct PictureRoom {
  int bytes = 0;
  std::vector<FontSlot> font_slots;
};

/// The pictures that are not icons share `room`, if it is given, by their areas. Also warns of text
/// and pictures that cannot be seen. Throws InputError.
Scene resolve_pictures(Scene scene, const LoweringContext& context, const std::optional<PictureRoom>& room,
                       Diagnostics& diagnostics);

/// Whether a mark is a picture that a budget may change.
bool may_lose_quality(const Mark& mark);

}  // namespace panelc
