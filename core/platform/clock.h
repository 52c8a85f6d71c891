// Real time. Code that talks to a module asks its Link instead, whose clock may be a simulated one.
#pragma once

#include <chrono>
#include <string>

namespace panelc {

/// Since some fixed moment. It never goes back.
std::chrono::microseconds steady_time();

/// For at least this long. Returns at once if `time` is not positive.
void sleep_for(std::chrono::microseconds time);

/// The present moment in ISO 8601, as in "2025-03-09T14:05:00Z".
std::string utc_timestamp();

}  // namespace panelc
