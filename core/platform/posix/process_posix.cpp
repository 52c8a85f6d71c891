#include <sched.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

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

std::string host_name() {
  // A name that is cut short is not ended, so the last byte stays zero.
  char name[256] = "";
  gethostname(name, sizeof name - 1);
  return name;
}

std::optional<Path> state_folder() {
  if (const auto state = environment_variable("XDG_STATE_HOME")) return Path(*state);
  if (const auto home = environment_variable("HOME")) return Path(*home) / ".local/state";
  return std::nullopt;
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

void keep_freed_memory() {
#ifdef __GLIBC__
  // Above a panel's picture by far, while a photograph's memory still goes back at once.
  mallopt(M_MMAP_THRESHOLD, 16 << 20);
  mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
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
