// Fits one picture into a number of bytes of the microcontroller's flash, where a bare controller's screens
// lie. The search is in compiler/optimize/lossy; this measures for it, and remembers the result.
#pragma once

#include "compiler/lower/pictures/picture_budget.h"

namespace panelc {

/// Makes the picture rougher if it must. `surface` is the panel before it is drawn. Returns the bytes that it
/// then takes. Throws InputError if it cannot be done.
int fit_picture_to_flash(mark::Picture& picture, PictureBudget budget, const Surface& surface,
                         bool has_widgets, const LoweringContext& context);

}  // namespace panelc
