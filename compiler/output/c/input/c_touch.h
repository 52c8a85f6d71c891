// The hit test in NAME.h, and the events that come of it. A touch area counts while its screen shows, and if
// it belongs to a state or a frame, only while that shows too.
#pragma once

#include "compiler/firmware/c/c_draft.h"
#include "compiler/result/project.h"

namespace panelc {

bool has_touch_areas(const Project& project);

/// A statement for when a screen is shown: a finger that is down must press nothing on it. May be empty.
std::string forget_finger(const Project& project, const CDraft& out);

/// Adds the hit test, NAME_touch() and NAME_poll(), as far as the project and its device have a use for them.
void write_c_input(const Project& project, CDraft& out);

}  // namespace panelc
