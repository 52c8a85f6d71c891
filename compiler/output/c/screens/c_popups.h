// Popups in the header. While one is open, NAME_screen_ has its index, so that it alone takes touches, and
// NAME_beneath_ keeps the screen's. NAME_paint_popup_ is its paint function, which the screen's calls last.
#pragma once

#include "compiler/firmware/c/c_draft.h"
#include "compiler/result/project.h"

namespace panelc {

/// After the screens and before the widgets, whose functions call some of these.
void write_c_popups(const Project& project, CDraft& out);

}  // namespace panelc
