// Fits one picture into a number of bytes. The search for a rougher picture is in compiler/optimize/lossy;
// this poses its task, prefers any answer that loses less, and remembers the result between builds.
#pragma once

#include "compiler/lower/lowering_context.h"
#include "compiler/scene/surface.h"

namespace panelc {

struct PictureBudget {
  Image source;                      ///< In full colour, blended with what lies beneath.
  std::vector<PixelFormat> formats;  ///< Those in which it may be sent.
  int max_bytes = 0;
  Location where;
  std::span<const FontSlot> font_slots;  ///< That it may fill, from the first.
};

/// Settles the picture's ops, and makes it rougher if it must. `surface` is the panel before it is drawn.
/// Returns the bytes that it then takes. Throws InputError if it cannot be done.
int fit_picture(mark::Picture& picture, PictureBudget budget, const Surface& surface,
                const LoweringContext& context);

}  // namespace panelc
