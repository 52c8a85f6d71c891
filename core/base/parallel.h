#pragma once

#include <functional>

namespace panelc {

/// Calls work(0) to work(count - 1) on all processors; a call from within such work runs in its own thread.
/// If some throw, the exception of the lowest index is rethrown, so the result never depends on timing.
void parallel_for(int count, const std::function<void(int)>& work);

}  // namespace panelc
