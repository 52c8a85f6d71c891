#pragma once

#include "backends/device/device.h"

namespace panelc {

/// What a protocol can serve. A device file may ask for anything, so each family checks it against these.
struct DeviceLimits {
  bool cells = false;
  Size largest;
  std::vector<PixelFormat> formats;
  std::vector<LinkKind> links;
};

/// Throws InputError unless the device is of that kind, is no larger, and keeps to those formats and links.
void require_within(const Device& device, const DeviceLimits& limits);

}  // namespace panelc
