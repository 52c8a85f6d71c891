// The keys that make a screen a popup.
#pragma once

#include "compiler/description/definitions.h"
#include "compiler/description/description.h"

namespace panelc {

/// Also refuses the keys that only a whole screen can have.
void read_popup_keys(KeyReader& keys, Screen& screen);

/// Once all screens are read. Checks that each popup has screens to open over, and that none is the start
/// screen. Its colours are to stand out from the background of the first of those.
void settle_popups(Description& description, const Definitions& definitions, Diagnostics& diagnostics);

bool may_open_over(const Screen& popup, const Screen& screen);

}  // namespace panelc
