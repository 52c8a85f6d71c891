// A font's kerning as a list of pairs, for a library that sets text glyph by glyph.
//
// OpenType has no such list, only rules, so the pairs are found by shaping them. Their number is the square
// of the characters', and few of them kern. So each character is first shaped in one long line, between all
// of its partners, and only pairs that move there are measured alone.
#pragma once

#include "fonts/faces/typeface.h"

namespace panelc {

/// The pixels to add to the advance of the first when the second follows it.
using KerningPairs = std::map<std::pair<char32_t, char32_t>, int>;

/// The typeface has loaded the characters, and has kerning turned on. Throws InputError.
KerningPairs kerning_among(Typeface& typeface, std::u32string_view characters);

}  // namespace panelc
