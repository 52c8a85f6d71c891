// Finds devices: those built into the program, and users' own files.
#pragma once

#include "backends/device/device.h"
#include "core/base/files.h"

namespace panelc {

/// Sorted.
std::vector<std::string> catalogue_names();

struct FoundDevice {
  Device device;
  std::vector<Path> files;  ///< The device files that were read.
  std::vector<Diagnostic> warnings;
};

/// A catalogue entry by name, or a device file by a path relative to `base`. `overrides` is a map of keys to
/// lay over it, such as the firmware. Throws InputError.
FoundDevice find_device(const std::string& name, const Path& base = {}, const Node& overrides = Node::map());

}  // namespace panelc
