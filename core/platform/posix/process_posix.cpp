#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <thread>

#include "core/platform/file_system.h"
#include "core/platform/process.h"

namespace panelc {

std::optional<std::string> environment_variable(const char* name) {
  const char* const value = std::getenv(name);
  if (!value) return std::nullopt;
  return value;
}

int64_t process_id() {
  return getpid();
}

bool may_be_running(int64_t process) {
  return kill(static_cast<pid_t>(process), 0) == 0 || errno != ESRCH;
}

std::optional<Path> program_file() {
  const Path link = "/proc/self/exe";
  if (!exists(link)) return std::nullopt;
  return link;
}

int processor_count() {
#ifdef __linux__
  // A container or taskset may allow fewer than the computer has.
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

}  // namespace panelc
