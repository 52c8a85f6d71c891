// The C runtime is compiled into panelc, so that previews and checks run the firmware's own code and not a
// second version of it. This is how they see what it sends.
#pragma once

#include <functional>

#include "backends/protocol/backend.h"
#include "runtime/panelc.h"

namespace panelc {

/// All that `call` does with the panelc_io that it is given.
Stream record_runtime(const Backend& backend, const std::function<void(const panelc_io*)>& call);

}  // namespace panelc
