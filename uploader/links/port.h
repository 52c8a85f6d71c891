// From a port's name to an open link.
#pragma once

#include "backends/device/settings.h"
#include "uploader/links/port_name.h"
#include "uploader/links/system_links.h"

namespace panelc {

struct PortOptions {
  SerialOptions serial;
  bool write_only = false;  ///< The module's output is not wired.
  int retries = 0;          ///< For a transaction that an I2C module refuses.
};

/// A pattern must match just one port. `settings` say which link a simulated module is on. Throws LinkError
/// or UsageError.
std::unique_ptr<Link> open_port(const PortName& name, const Device& device, const Settings& settings,
                                const PortOptions& options);

}  // namespace panelc
