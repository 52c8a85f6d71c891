// Turns plates into glyphs and texts.
//
// Plates of one colour and one zone are a run, which one text draws. A run stays within a font, and each font
// has only so many bytes and codes, so the runs are packed into the fonts like parcels into bins.
#pragma once

#include "compiler/optimize/glyphs/plates.h"

namespace panelc::search {

/// What a u8g font takes before its first glyph.
inline constexpr int kFontHeaderBytes = 17;

/// The first zone that holds all of `area`. Both are in the picture's coordinates.
Rect zone_of(const Rect& area, const GlyphTask& task);

/// The plates' indices, by run.
std::vector<std::vector<int>> runs_of(const std::vector<Plate>& plates);

/// In as few fonts as will do. Nothing if the plates do not fit the fonts, or their texts the task's bytes.
std::optional<GlyphPicture> pack_into_fonts(const Plates& plates, const GlyphTask& task);

}  // namespace panelc::search
