#pragma once

#include "compiler/firmware/c/c_draft.h"
#include "compiler/result/project.h"

namespace panelc {

/// Adds NAME_start(), NAME_set_language() and NAME_show_X(), and the functions that paint composed widgets.
void write_c_screens(const Project& project, CDraft& out);

/// Statements for when the module may show anything, as after an install.
std::string forget_screen(const Project& project, CDraft& out);

}  // namespace panelc
