// How much of each pixel an outline covers, which is what makes text smooth.
//
// FreeType's grey rasteriser splits curves in a way that depends on the processor, so a build in a browser
// would give other bytes than one on a desktop. Its one-bit rasteriser is the same everywhere. So the outline
// is drawn many times larger at one bit, and the set bits within each pixel are counted.
#pragma once

#include <optional>

#include "fonts/font.h"

struct FT_GlyphSlotRec_;

namespace panelc {

/// The glyph of the outline that `slot` holds, with its coverage in `levels` even steps. It has no advance
/// and is not trimmed. Spoils the outline. Nothing if FreeType cannot draw it.
std::optional<Glyph> draw_smooth_outline(FT_GlyphSlotRec_& slot, int levels);

}  // namespace panelc
