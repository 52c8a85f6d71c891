// A simulated module as a customer would have it: uploaded to, and switched on again.
#pragma once

#include "backends/protocol/backend.h"

namespace panelc {

/// As an upload would do it: to a new module, at its factory settings.
std::unique_ptr<Simulator> installed_module(const Backend& backend, const std::vector<Region>& regions);

/// From the stream's first byte until such a module has drawn it all.
Duration time_on_module(const Backend& backend, const std::vector<Region>& regions, const Stream& stream);

}  // namespace panelc
