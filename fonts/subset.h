// Choosing a font's characters, and giving each an 8-bit code.
//
// A module's font has 256 codes and little room, while texts are Unicode. So only the characters that are
// needed go in, and texts are rewritten to their codes. Codes are given out in three rounds: those that the
// user chose, then characters that can keep their own, then free codes for the rest, in order.
#pragma once

#include <map>

#include "fonts/faces/typeface.h"
#include "fonts/formats/u8g.h"

namespace panelc {

/// Characters, each with the code that the user chose for it, if any.
using Selection = std::map<char32_t, std::optional<int>>;
using CodeMap = std::map<char32_t, uint8_t>;

/// Whether a font's format has 256 codes, or many thousands.
enum class CodeWidth { kNarrow, kWide };

/// Loads the characters that the options name. One that is missing is an error, except that a range may have
/// gaps, which get a warning.
Selection select_characters(Typeface& typeface, Diagnostics& diagnostics,
                            CodeWidth width = CodeWidth::kNarrow);

/// For when the user names none: all of a small bitmap font, and otherwise ASCII and the degree sign.
Selection default_selection(Typeface& typeface);

enum class Coding {
  kLatin1,   ///< Characters up to U+00FF keep their codes, as u8glib's users expect.
  kLowFirst  ///< Only ASCII keeps its codes. Others take free ones below 127, which every module draws.
};

/// Characters for which no code is left are not in the result. Throws InputError if chosen codes collide.
CodeMap assign_codes(const Selection& selection, Coding coding);

/// For each character whose code is not its own, the end of a macro's name and a C string: U20AC and "\200".
std::vector<std::pair<std::string, std::string>> moved_code_macros(const CodeMap& codes);

/// What a header says of the face, whichever of its characters are chosen.
U8gFace measures_of(Typeface& typeface, const Selection& selection);

/// Throws InputError if nothing is selected.
void require_some(const Typeface& typeface, const Selection& selection);

struct SubsetFont {
  CodeMap codes;
  Glyphs glyphs;  ///< By code.
  Bytes u8g;
};

/// Throws InputError that names the glyphs that u8g cannot hold, and the largest size at which all fit.
SubsetFont make_subset(Typeface& typeface, const Selection& selection, Coding coding);

}  // namespace panelc
