// Finding an installed font by its family's name.
//
// This is the only use of fontconfig. Its own matching always answers with something, so only its list of
// fonts is taken, and the choice is made here.
#pragma once

#include "fonts/font_options.h"

namespace panelc {

/// Turns `family`, `face` and `weight` into an installed file and a face in it. Only that very family will
/// do: a look-alike would change the product from one computer to the next. Throws InputError.
FontOptions resolve_family(FontOptions options);

}  // namespace panelc
