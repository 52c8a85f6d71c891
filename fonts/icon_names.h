// Finding an icon by what its font's catalogue shows beside it: a name, or a code in one of many spellings.
#pragma once

#include "fonts/faces/typeface.h"

namespace panelc {

/// What to set for an icon's `char`. `written` is the user's word, and `literal` its plain reading: the word
/// itself, or the character of a code such as U+E88A. That holds if it is one character of the font. Then
/// come a glyph's name, a ligature and hex digits, and last the word's own letters. Throws InputError.
std::u32string find_icon(Typeface& typeface, const std::string& written, const std::u32string& literal);

}  // namespace panelc
