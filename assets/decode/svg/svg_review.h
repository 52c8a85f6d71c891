// What librsvg would leave out of an SVG without a word.
//
// Drawing programs write for browsers, which know much that librsvg does not. Where the same can be said in
// older words, the file is rewritten before it is drawn: CSS variables get their values, and pictures are
// embedded as PNG. All else gets a warning, unless it would not have shown anyway.
#pragma once

#include <optional>
#include <string>

#include "assets/decode/decode.h"

namespace panelc::decoders {

/// Returns the text to draw in place of the file, if anything had to change. `minor_version` is librsvg's.
std::optional<std::string> review_svg(ByteView file, int minor_version, FrameSink& sink);

}  // namespace panelc::decoders
