#include "core/parallel.h"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <thread>
#include <vector>

#include "core/strings.h"

namespace panelc {

namespace {

/// The processors that we may use, or the number in PANELC_THREADS.
int thread_count() {
  const char* const setting = std::getenv("PANELC_THREADS");
  if (const auto count = parse_integer(setting ? setting : "")) {
    return static_cast<int>(std::clamp<int64_t>(*count, 1, 256));
  }
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

}  // namespace

void parallel_for(int count, const std::function<void(int)>& work) {
  static thread_local bool inside = false;
  if (inside || count < 2) {
    for (int index = 0; index < count; ++index) work(index);
    return;
  }
  std::vector<std::exception_ptr> failures(count);
  std::atomic<int> next = 0;
  const auto run = [&] {
    inside = true;
    for (int index = next++; index < count; index = next++) {
      try {
        work(index);
      } catch (...) {
        failures[index] = std::current_exception();
      }
    }
    inside = false;
  };
  {
    std::vector<std::jthread> helpers;
    for (int i = std::min(thread_count(), count); i > 1; --i) helpers.emplace_back(run);
    run();
  }
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace panelc
