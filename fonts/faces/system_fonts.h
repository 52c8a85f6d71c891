// Finding an installed font by its family's name.
//
// This is the only use of fontconfig. Its own matching always answers with something, so only its list of
// fonts is taken, and the choice is made here.
#pragma once

#include "fonts/font_options.h"

namespace panelc {

/// A style's name as it is compared, since fonts call the same thing Regular, Book or Roman, and Italic or
/// Oblique. It is empty for the regular style.
std::string canonical_style(std::string_view style);

/// Turns `family`, `face` and `weight` into an installed file and a face in it. Only that very family will
/// do: a look-alike would change the product from one computer to the next. For the same reason, CSS's
/// `sans-serif`, `serif` and `monospace` go by a fixed list and not by the desktop's settings. Throws
/// InputError.
FontOptions resolve_family(FontOptions options);

}  // namespace panelc
