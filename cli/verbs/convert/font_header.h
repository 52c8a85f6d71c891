// The C of a converted font: its data, a comment on where it came from, and macros for its moved characters.
#pragma once

#include "cli/options/arguments.h"
#include "fonts/formats/conversion.h"

namespace panelc {

std::string font_header(const Arguments& arguments, const Typeface& typeface, const ConvertedFont& font,
                        const FontFormat& format, const Path& output);

}  // namespace panelc
