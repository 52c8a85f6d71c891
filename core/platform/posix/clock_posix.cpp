#include <ctime>
#include <thread>

#include "core/platform/clock.h"

namespace panelc {

std::chrono::microseconds steady_time() {
  return std::chrono::duration_cast<std::chrono::microseconds>(
      std::chrono::steady_clock::now().time_since_epoch());
}

void sleep_for(std::chrono::microseconds time) {
  std::this_thread::sleep_for(time);
}

std::string utc_timestamp() {
  const std::time_t now = std::time(nullptr);
  std::tm calendar{};
  gmtime_r(&now, &calendar);
  char text[32];
  const size_t length = std::strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", &calendar);
  return {text, length};
}

}  // namespace panelc
