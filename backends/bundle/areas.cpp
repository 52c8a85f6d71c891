#include "backends/bundle/areas.h"

namespace panelc {

std::vector<Area> areas_of(const std::vector<Region>& regions) {
  std::vector<Area> areas;
  areas.reserve(regions.size());
  for (const Region& region : regions) areas.push_back(area_of(region));
  return areas;
}

bool overlap(const Area& a, const Area& b) {
  return std::max(a.address, b.address) < std::min(a.end(), b.end()) && a.memory == b.memory;
}

bool overlaps_any(const Area& area, const std::vector<Area>& others) {
  return std::ranges::any_of(others, [&](const Area& other) { return overlap(area, other); });
}

std::vector<Area> without(const Area& area, const std::vector<Area>& holes) {
  std::vector<Area> inside;
  for (const Area& hole : holes) {
    if (overlap(area, hole)) inside.push_back(hole);
  }
  std::ranges::sort(inside, {}, &Area::address);
  std::vector<Area> left;
  int from = area.address;
  for (const Area& hole : inside) {
    if (hole.address > from) left.push_back({area.memory, from, hole.address - from});
    from = std::max(from, hole.end());
  }
  if (from < area.end()) left.push_back({area.memory, from, area.end() - from});
  return left;
}

Region within(const Region& region, const Area& area) {
  const ByteView bytes = ByteView(region.bytes).subspan(area.address - region.address, area.size);
  return {region.memory, area.address, to_bytes(bytes), region.role, region.label};
}

Area whole_sectors(const Area& area, const Memory& memory) {
  if (memory.sector == 0) return area;
  const int first = area.address / memory.sector * memory.sector;
  return {area.memory, first, round_up(area.end(), memory.sector) - first};
}

}  // namespace panelc
