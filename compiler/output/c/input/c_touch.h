// The hit test in NAME.h. A touch area counts while its screen shows, and if it belongs to a state or a
// frame, only while that shows too.
#pragma once

#include "compiler/firmware/c/c_draft.h"
#include "compiler/result/project.h"

namespace panelc {

/// Adds nothing to a project without touch areas.
void write_c_touch(const Project& project, CDraft& out);

}  // namespace panelc
