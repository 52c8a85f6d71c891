#include "backends/bundle/write_order.h"

#include "backends/bundle/areas.h"

namespace panelc {
namespace {

Region slice(const Region& region, int from, int to) {
  return within(region, {region.memory, from, to - from});
}

/// A font may wipe the rest of its slot, and the start screen may need any of the others.
int turn_of(const Region& region) {
  if (region.role == Role::kFont) return 0;
  return region.role == Role::kStartScreen ? 2 : 1;
}

/// Shares a region out among the sectors that it touches, which are kept by address.
void add_to_sectors(std::map<int, WriteUnit>& sectors, const Memory& memory, const Region& region) {
  const int first = region.address / memory.sector * memory.sector;
  for (int start = first; start < region.end(); start += memory.sector) {
    const Area sector{memory.name, start, memory.sector};
    WriteUnit& unit = sectors.try_emplace(start, WriteUnit{memory, sector}).first->second;
    unit.pieces.push_back(
        slice(region, std::max(start, region.address), std::min(sector.end(), region.end())));
    std::ranges::sort(unit.pieces, {}, &Region::address);
  }
}

}  // namespace

WriteOrder order_writes(const Programmer& programmer, std::vector<Region> regions) {
  const std::vector<Memory> memories = programmer.memories();
  std::ranges::stable_sort(regions, {}, turn_of);
  WriteOrder order;
  std::map<int, WriteUnit> sectors;
  for (Region& region : regions) {
    const Memory& memory = *find_named(memories, region.memory);
    if (region.bytes.empty()) continue;
    if (memory.sector == 0) {
      order.units.push_back({memory, {memory.name, region.address, count_of(region.bytes)}, {region}});
      continue;
    }
    if (region.role == Role::kStartScreen) {
      order.boot_byte = slice(region, region.address, region.address + 1);
      region.bytes[0] = 0xFF;
    }
    add_to_sectors(sectors, memory, region);
  }
  auto place = order.units.begin();
  for (auto& [start, unit] : sectors) place = order.units.insert(place, std::move(unit)) + 1;
  return order;
}

std::vector<Region> write_pieces(const Programmer& programmer, const Memory& memory, const Region& region) {
  if (programmer.writes_whole(region)) return {region};
  std::vector<Region> pieces;
  for (int from = region.address; from < region.end(); from += memory.piece) {
    pieces.push_back(slice(region, from, std::min(from + memory.piece, region.end())));
  }
  return pieces;
}

Stream install_stream(const Programmer& programmer, const std::vector<Region>& regions,
                      const Settings& wanted) {
  const WriteOrder order = order_writes(programmer, regions);
  Stream stream = programmer.prepare(regions);
  for (const WriteUnit& unit : order.units) {
    if (unit.memory.sector > 0) append(stream, programmer.erase(unit.area));
    if (unit.memory.sector > 0 && unit.memory.readable) {
      // An erase sends no reply, but a read is answered only once it is over.
      append(stream, programmer.read({unit.memory.name, unit.area.address, 1}).request);
      stream.emplace_back(Await{0xFF});
    }
    for (const Region& piece : unit.pieces) {
      for (const Region& write : write_pieces(programmer, unit.memory, piece)) {
        append(stream, programmer.write(write, Pacing::kChunks));
      }
    }
  }
  if (order.boot_byte) append(stream, programmer.write(*order.boot_byte, Pacing::kChunks));
  append(stream, programmer.conclude(wanted, has_start_screen(regions)));
  return stream;
}

bool has_start_screen(const std::vector<Region>& regions) {
  return std::ranges::any_of(regions, [](const Region& region) { return region.role == Role::kStartScreen; });
}

}  // namespace panelc
