#include "backends/device/limits.h"

namespace panelc {
namespace {

template <typename T, size_t N>
void require_among(const std::vector<T>& given, const std::vector<T>& allowed, const Named<T> (&table)[N],
                   const Device& device) {
  std::vector<std::string> names;
  for (const T value : allowed) names.emplace_back(name_of(value, table));
  for (const T value : given) {
    if (std::ranges::find(allowed, value) != allowed.end()) continue;
    throw InputError("{} cannot have '{}'; use {}", device.name, name_of(value, table),
                     join_alternatives(names));
  }
}

}  // namespace

void require_within(const Device& device, const DeviceLimits& limits) {
  if (device.cells != limits.cells) {
    throw InputError("in the {} family 'cells' is always {}; remove it", device.family, limits.cells);
  }
  if (!Rect::of(limits.largest).contains(Rect::of(device.size))) {
    throw InputError("{} is {}, but its family ends at {}; correct 'size'", device.name,
                     to_string(device.size), to_string(limits.largest));
  }
  require_among(device.formats, limits.formats, kPixelFormats, device);
  require_among(device.links, limits.links, kLinkKinds, device);
}

}  // namespace panelc
