// What a field can show of scripts that need shaping.
//
// Firmware has no shaper: a field sets one glyph for each character, from the left. That is right for the
// digits of every script, which need only stand in for the ASCII ones that firmware sends. Words are right
// only if they are known beforehand. Each such phrase is shaped at build time and kept as a picture in a few
// wide glyphs. Both reach the runtime as spellings (spellings.h), so it needs no code for them.
#pragma once

#include "compiler/firmware/text/spellings.h"
#include "compiler/scene/builder/scene_builder.h"
#include "core/config/value.h"

namespace panelc {

/// The zero of the digits to show, by language. The entry without a name is for all others.
using DigitChoice = std::map<std::string, char32_t>;

DigitChoice read_digits(const Value& value);
std::vector<Reference> read_phrases(const Value& value);

/// For the ASCII digits, and with `is_number` for the point too. Empty if they are shown as they are.
Spellings digit_spellings(const DigitChoice& choice, bool is_number, SceneBuilder& builder, SceneFont& font,
                          const Location& where);

/// Shapes the phrases, and loads their glyphs. Mistakes go to the builder's diagnostics.
Spellings phrase_spellings(const std::vector<Reference>& phrases, const Lettering& lettering,
                           SceneBuilder& builder);

}  // namespace panelc
