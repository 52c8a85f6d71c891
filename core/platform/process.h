// This run of the program, and the computer that it runs on.
#pragma once

#include <atomic>
#include <cstdint>
#include <optional>
#include <string>

#include "core/platform/path.h"

namespace panelc {

std::optional<std::string> environment_variable(const char* name);

std::string host_name();

/// Where the user's programs keep small notes from one run to the next.
std::optional<Path> state_folder();

int64_t process_id();

/// False only if it is known that no process has this number.
bool may_be_running(int64_t process);

/// The program's own file, where the system tells.
std::optional<Path> program_file();

/// Has the allocator keep freed memory for the next picture. glibc would hand each one back to the system and
/// fault it in again, which made a build of 1,000 fields nine times slower.
void keep_freed_memory();

/// How many processors this process may use; at least 1.
int processor_count();

// A request from the user or the system only sets a flag, which the program looks at when it is safe to act.

/// Set by Ctrl-C, or a request to end, from now on. A second one ends the program at once with `exit_status`.
const std::atomic<bool>& catch_stop_requests(int exit_status);

/// Set by SIGUSR1 from now on; never, on a system that has no such signal. The caller clears it.
std::atomic<bool>& catch_user_signal();

/// From now on a limit on file size fails the write, which can be reported, instead of ending the program.
void survive_file_size_limit();

}  // namespace panelc
