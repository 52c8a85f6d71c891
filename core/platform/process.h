// This run of the program, and the computer that it runs on.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "core/platform/path.h"

namespace panelc {

std::optional<std::string> environment_variable(const char* name);

int64_t process_id();

/// False only if it is known that no process has this number.
bool may_be_running(int64_t process);

/// The program's own file, where the system tells.
std::optional<Path> program_file();

/// How many processors this process may use; at least 1.
int processor_count();

}  // namespace panelc
