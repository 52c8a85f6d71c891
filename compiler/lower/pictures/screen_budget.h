// Fits a whole screen into a number of bytes, by making its pictures rougher.
//
// The screen is measured without its pictures, and they share what is left. That is only an estimate, since
// a picture also changes what is painted around it. So the whole is measured again, and the share is cut
// until it fits.
#pragma once

#include <functional>

#include "compiler/lower/font_plan.h"
#include "compiler/lower/lowering_context.h"

namespace panelc {

/// Resolves the pictures, within `limit` bytes if there is one. Those that do not fit may use `font_slots`.
/// `bytes` measures a resolved scene. Throws InputError if the screen's own `max_bytes` cannot be met.
Scene resolve_within(const Scene& scene, std::optional<int> limit, const std::vector<FontSlot>& font_slots,
                     const Screen& source, const LoweringContext& context,
                     const std::function<int(const Scene&)>& bytes, Diagnostics& found);

}  // namespace panelc
