#pragma once

#include "compiler/output/c/c_draft.h"
#include "compiler/project.h"

namespace panelc {

/// Adds the functions by which firmware changes fields, bars, states and animations.
void write_c_parts(const Project& project, CDraft& out);

}  // namespace panelc
