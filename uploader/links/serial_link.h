#pragma once

#include <memory>

#include "core/base/files.h"
#include "uploader/links/link.h"

namespace panelc {

struct SerialOptions {
  std::optional<bool> dtr;
  std::optional<bool> rts;
  Duration settle{};  ///< Waited after opening, for a module that the lines switch on.
};

/// 8N1 and fully raw, so that all 256 byte values pass.
std::unique_ptr<Link> open_serial_link(const Path& path, int baud, const SerialOptions& options);

// Also for the simulator's end of a pseudo-terminal. Rates need not be standard ones.
bool make_raw(int descriptor, int baud);
int baud_of(int descriptor);

}  // namespace panelc
