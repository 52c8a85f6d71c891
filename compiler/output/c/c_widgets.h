#pragma once

#include "compiler/firmware/c/c_draft.h"
#include "compiler/result/project.h"

namespace panelc {

/// Adds the functions by which firmware changes the widgets, in the order of their names.
void write_c_widgets(const Project& project, CDraft& out);

}  // namespace panelc
