// What a field can show of scripts that need shaping.
//
// Firmware has no shaper: a field sets one glyph for each character, from the left. That is right for the
// digits of every script, which need only stand in for the ASCII ones that firmware sends. Words are right
// only if they are known beforehand. Each such phrase is shaped at build time and kept as a picture in a few
// wide glyphs. Both reach the runtime as spellings (spellings.h), so it needs no code for them.
#pragma once

#include "compiler/scene/builder/scene_builder.h"
#include "compiler/widgets/field/field.h"
#include "core/config/value.h"

namespace panelc {

/// The zero of the digits to show.
ByLanguage read_digits(const Value& value);
ByLanguage read_decimal_marks(const Value& value);
std::vector<Reference> read_phrases(const Value& value);

/// For the ASCII digits, and in a number for the point too. Empty if they are shown as they are.
Spellings digit_spellings(const FieldKeys& keys, SceneBuilder& builder, SceneFont& font);

/// The field's characters that show a run, none of them wider than `widest` unless the font is the display's
/// own, which has only its single letters.
std::u32string as_field_characters(SceneFont& font, const GlyphRun& run, int widest = INT32_MAX);

/// Shapes the phrases, and loads their glyphs. Mistakes go to the builder's diagnostics.
Spellings phrase_spellings(const std::vector<Reference>& phrases, const Lettering& lettering,
                           SceneBuilder& builder);

}  // namespace panelc
