// A simulated module whose memories last in a folder, one .bin file each.
//
// The user may add device.yaml, to make the module differ from what the host takes it for, and an empty file
// called write-protect.
#pragma once

#include "backends/simulation/simulator.h"
#include "core/base/files.h"
#include "uploader/links/link.h"

namespace panelc {

/// Switched on. Without the folder, or with an empty path, it is fresh from the factory. Throws InputError.
std::unique_ptr<Simulator> load_module(const Path& folder, const Device& device);

/// Writes the memories, screen.png and, where there is any, screen.txt.
void save_module(const Path& folder, const Simulator& module);

/// A link to load_module(). Closing it saves the module, and boot.png: what it shows after a power cycle.
std::unique_ptr<Link> open_folder_link(const Path& folder, const Device& device, LinkKind kind);

}  // namespace panelc
