// The pictures within an SVG, embedded or linked.
//
// Which formats librsvg reads depends on what else is installed, and it ignores EXIF data, colour profiles
// and damage. So they go through our own decoders, and librsvg is handed a PNG.
#pragma once

#include "assets/decode/decode.h"
#include "assets/decode/svg/svg_document.h"

namespace panelc::decoders {

/// `element` has a link. With `is_blocky` its pixels stay sharp squares. Returns whether it was changed.
/// Throws InputError with the reason, if the picture cannot be had.
bool embed_inner_picture(SvgNode& element, bool is_blocky, FrameSink& outer);

}  // namespace panelc::decoders
