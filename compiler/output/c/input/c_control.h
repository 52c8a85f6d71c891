// The functions of NAME.h for light, sound and sleep, and what the others must do so as not to undo them.
#pragma once

#include "compiler/firmware/c/c_draft.h"
#include "compiler/result/project.h"

namespace panelc {

/// Adds PROJECT_NAME_, which starts as zeros and takes no RAM in a program that does not use it.
std::string add_zeroed_variable(std::string_view type, std::string_view name, CDraft& out);

/// Comes before any other function is added.
void begin_c_control(CDraft& out);

void write_c_control(const Project& project, CDraft& out);

/// It is 1 from NAME_sleep() until NAME_wake() or NAME_start().
std::string asleep_variable(const CDraft& out);

/// A statement for NAME_start(). Empty where nothing depends on whether the panel sleeps.
std::string forget_sleep(const Project& project, const CDraft& out);

/// CDraft::play_first() for what follows a screen's picture. On a bare controller that starts by lighting the
/// panel, which is left out if it would end a sleep.
std::string play_after_picture(const Stream& stream, CDraft& out);

}  // namespace panelc
