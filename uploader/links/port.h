// From the text after --port to a link. docs/production.md lists the forms.
#pragma once

#include "backends/device/settings.h"
#include "uploader/links/serial_link.h"

namespace panelc {

struct PortOptions {
  SerialOptions serial;
  bool write_only = false;  ///< The module's output is not wired.
};

/// `settings` say which link a simulated module is on; "sim:" alone is a new one that is not kept. Throws
/// LinkError or UsageError.
std::unique_ptr<Link> open_port(const std::string& name, const Device& device, const Settings& settings,
                                const PortOptions& options);

/// The ports that a glob or a USB selector stands for now. Any other name stands for itself.
std::vector<std::string> expand_port(const std::string& name);

/// Whether a port could be opened now, as far as can be told without trying.
bool port_is_present(const std::string& name);

inline bool is_simulated(const std::string& name) {
  return name.starts_with("sim:");
}

}  // namespace panelc
