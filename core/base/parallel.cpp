#include "core/base/parallel.h"

#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

#include "core/platform/process.h"
#include "core/text/strings.h"

namespace panelc {
namespace {

/// The processors that we may use, or the number in PANELC_THREADS.
int thread_count() {
  if (const auto count = parse_integer(environment_variable("PANELC_THREADS").value_or(""))) {
    return static_cast<int>(std::clamp<int64_t>(*count, 1, 256));
  }
  return processor_count();
}

/// As many as the system allows, which may be none: the caller's own thread does whatever work is left.
std::vector<std::thread> start_threads(int count, const std::function<void()>& run) {
  std::vector<std::thread> threads;
  threads.reserve(count);
  try {
    while (count_of(threads) < count) threads.emplace_back(run);
  } catch (const std::system_error&) {
    // Fewer threads only take longer.
  }
  return threads;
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
  std::vector<std::thread> others = start_threads(std::min(thread_count(), count) - 1, run);
  run();
  for (std::thread& thread : others) thread.join();
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace panelc
