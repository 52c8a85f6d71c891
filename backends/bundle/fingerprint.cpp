#include "backends/bundle/fingerprint.h"

#include <zlib.h>

#include <tuple>

#include "backends/bundle/chunk.h"

namespace panelc {

std::vector<Region> common_regions(const Bundle& bundle) {
  std::vector<UnitSlot> slots = bundle.unit_slots;
  std::ranges::sort(slots, {}, &UnitSlot::address);
  std::vector<Region> common;
  for (const Region& region : bundle.regions) {
    int from = region.address;
    const auto keep_up_to = [&](int end) {
      if (end <= from) return;
      const ByteView bytes = ByteView(region.bytes).subspan(from - region.address, end - from);
      common.push_back({region.memory, from, to_bytes(bytes), region.role, region.label});
    };
    for (const UnitSlot& slot : slots) {
      if (slot.memory != region.memory) continue;
      keep_up_to(std::min(slot.address, region.end()));
      from = std::max(from, slot.address + slot.size);
    }
    keep_up_to(region.end());
  }
  std::ranges::sort(common, {}, [](const Region& region) { return std::tie(region.memory, region.address); });
  return common;
}

uint32_t crc32_of(ByteView bytes) {
  return static_cast<uint32_t>(crc32_z(0, bytes.data(), bytes.size()));
}

uint32_t fingerprint(const Bundle& bundle) {
  ChunkWriter contents;
  for (const Region& region : common_regions(bundle)) {
    contents.text(region.memory).number(region.address).blob(region.bytes);
  }
  return crc32_of(contents.bytes);
}

Checkable checkable(const Bundle& bundle, const Programmer& programmer) {
  const std::vector<Region> regions = common_regions(bundle);
  if (regions.empty()) return Checkable::kNothingStored;
  const std::vector<Memory> memories = programmer.memories();
  const auto is_readable = [&](const Region& region) {
    return find_named(memories, region.memory)->readable;
  };
  return std::ranges::all_of(regions, is_readable) ? Checkable::kYes : Checkable::kNo;
}

std::string describe(Checkable checkable) {
  switch (checkable) {
    case Checkable::kNothingStored: return "nothing is stored in the module, so it cannot be out of date";
    case Checkable::kYes: return "firmware can read the module back and compare";
    case Checkable::kNo: return "this module cannot be read back, so nothing can tell which build it holds";
  }
  return {};
}

}  // namespace panelc
