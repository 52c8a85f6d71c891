#include "backends/families/registry.h"

#include "backends/families/digole/family.h"
#include "backends/families/lumex/family.h"
#include "backends/families/sgd_a/family.h"
#include "backends/families/ssd1331/family.h"
#include "backends/families/web4robot/family.h"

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

std::span<const Family> families() {
  static const Family all[] = {digole::family(), ssd1331::family(), sgd_a::family(), lumex::family(),
                               web4robot::family()};
  return all;
}

const Family& family_of(const Device& device) {
  const std::span<const Family> all = families();
  return *find_named(all, device.family);
}

void require_within(const Device& device, bool cells, Size largest, const std::vector<PixelFormat>& formats,
                    const std::vector<LinkKind>& links) {
  if (device.cells != cells)
    throw InputError("in the {} family 'cells' is always {}; remove it", device.family, cells);
  if (!Rect::of(largest).contains(Rect::of(device.size))) {
    throw InputError("{} is {}, but its family ends at {}; correct 'size'", device.name,
                     to_string(device.size), to_string(largest));
  }
  require_among(device.formats, formats, kPixelFormats, device);
  require_among(device.links, links, kLinkKinds, device);
}

}  // namespace panelc
