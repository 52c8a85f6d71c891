// The arithmetic of areas in a module's memories.
#pragma once

#include "backends/protocol/programmer.h"

namespace panelc {

inline Area area_of(const Region& region) {
  return {region.memory, region.address, count_of(region.bytes)};
}

std::vector<Area> areas_of(const std::vector<Region>& regions);

bool overlap(const Area& a, const Area& b);
bool overlaps_any(const Area& area, const std::vector<Area>& others);

/// What is left of `area` outside all of `holes`, in order of address.
std::vector<Area> without(const Area& area, const std::vector<Area>& holes);

/// The part of a region that lies in `area`, which must be within it.
Region within(const Region& region, const Area& area);

/// All that is lost when the area is erased: its whole sectors, in a memory that has them.
Area whole_sectors(const Area& area, const Memory& memory);

}  // namespace panelc
