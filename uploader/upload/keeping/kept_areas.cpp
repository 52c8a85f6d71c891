#include "uploader/upload/keeping/kept_areas.h"

#include "backends/bundle/units/unit_slot.h"
#include "backends/bundle/write_order.h"

namespace panelc {
namespace {

constexpr char kKeptLabel[] = "kept";

bool would_hang_at_boot(const Device& device, const Area& start, const Bytes& bytes) {
  const std::unique_ptr<Simulator> twin = make_simulator(device);
  std::ranges::copy(bytes, twin->memories.at(start.memory).begin() + start.address);
  twin->power_on();
  return !twin->violations.empty();
}

/// An address that loses a byte is most often 0. A bundle with a start screen compares that place anyway.
std::optional<Region> start_of_flash(const Backend& backend, FirstReading& module,
                                     const std::vector<Region>& regions, bool after_cut) {
  const std::optional<Area> start = backend.programmer().storage().start_screen;
  if (!start || !module.can_read(*start) || has_start_screen(regions)) return std::nullopt;
  if (std::ranges::count(regions, start->memory, &Region::memory) == 0) return std::nullopt;
  const Region empty{start->memory, start->address, Bytes(kGlance, kErasedByte), Role::kData, kKeptLabel};
  if (module.shows({empty})) return empty;
  if (after_cut && would_hang_at_boot(backend.device(), *start, module.at(*start))) return empty;
  const std::vector<Memory> memories = backend.programmer().memories();
  return module.regions_at({whole_sectors(area_of(empty), *find_named(memories, start->memory))}).at(0);
}

int count_unreadable(const Backend& backend, const FirstReading& module, const std::vector<Area>& written,
                     const std::vector<Area>& declared) {
  const std::vector<Memory> memories = backend.programmer().memories();
  int unreadable = 0;
  for (const Area& area : declared) {
    if (module.can_read(area)) continue;
    if (overlaps_any(whole_sectors(area, *find_named(memories, area.memory)), written)) {
      throw InputError(
          "the kept area at {} address 0x{:06X} would be erased, and cannot be read over this link; wire the "
          "module's output",
          area.memory, area.address);
    }
    unreadable += area.size;
  }
  return unreadable;
}

}  // namespace

bool FirstReading::can_read(const Area& area) const {
  const Memory* const memory = find_named(memories_, area.memory);
  return memory && memory->readable && area.address <= memory->size - area.size;
}

const Bytes& FirstReading::at(const Area& area) {
  const std::tuple key(area.memory, area.address, area.size);
  if (const auto found = read_.find(key); found != read_.end()) return found->second;
  Bytes bytes = reader_.read_until_agreed(*find_named(memories_, area.memory), area.address, area.size);
  return read_[key] = std::move(bytes);
}

std::vector<Region> FirstReading::regions_at(const std::vector<Area>& areas) {
  std::vector<Region> regions;
  for (const Area& area : areas) {
    if (can_read(area)) regions.push_back({area.memory, area.address, at(area), Role::kData, kKeptLabel});
  }
  return regions;
}

bool FirstReading::shows(const std::vector<Region>& regions) {
  return std::ranges::all_of(regions, [&](const Region& region) {
    return can_read(area_of(region)) && at(area_of(region)) == region.bytes;
  });
}

bool FirstReading::shows_whole_or_erased(const Region& saved) {
  if (!can_read(area_of(saved))) return false;
  const Bytes& found = at(area_of(saved));
  const int sector = find_named(memories_, saved.memory)->sector;
  if (sector == 0) return found == saved.bytes || is_erased(found);
  bool is_cut = false;
  for (int i = 0; i < count_of(found); ++i) {
    if ((saved.address + i) % sector == 0) is_cut = false;
    is_cut = is_cut || found[i] != saved.bytes[i];
    if (is_cut && found[i] != kErasedByte) return false;
  }
  return true;
}

KeptBytes gather_kept(const Backend& backend, FirstReading& module, const std::vector<Region>& regions,
                      const std::vector<Area>& declared, const std::vector<Region>& saved, bool after_cut) {
  KeptBytes kept;
  std::vector<Area> taken = areas_of(regions);
  if (regions.empty() && saved.empty()) return kept;
  kept.unreadable = count_unreadable(backend, module, taken, declared);
  const auto keep = [&](const Region& region) {
    if (!module.can_read(area_of(region))) return;
    kept.is_in_place = kept.is_in_place && module.shows({region});
    for (const Area& area : without(area_of(region), taken)) kept.regions.push_back(within(region, area));
    taken.push_back(area_of(region));
  };
  for (const Region& region : saved) keep(region);
  for (const Region& region : module.regions_at(declared)) keep(region);
  if (const std::optional<Region> start = start_of_flash(backend, module, regions, after_cut)) keep(*start);
  if (const std::optional<Memory> eeprom = backend.programmer().user_memory()) {
    for (const Region& region : module.regions_at(without({eeprom->name, 0, eeprom->size}, taken)))
      keep(region);
  }
  return kept;
}

std::string kept_to_text(const std::vector<Region>& regions) {
  std::string text;
  for (const Region& region : regions) {
    text +=
        fmt::format("{} {} {}\n", region.memory, region.address, replace_all(to_hex(region.bytes), " ", ""));
  }
  return text;
}

std::vector<Region> kept_from_text(std::string_view text) {
  std::vector<Region> regions;
  for (const std::string_view line : split(text, '\n')) {
    const std::vector<std::string_view> words = split_words(trim(line));
    if (words.empty()) continue;
    const int64_t address = words.size() == 3 ? parse_integer(words[1]).value_or(-1) : -1;
    const std::optional<Bytes> bytes = parse_raw_bytes(words.back());
    if (address < 0 || address > 1 << 30 || !bytes) {
      throw InputError("the saved copy of the kept areas is damaged; go on without it with --kept discard");
    }
    regions.push_back({std::string(words[0]), static_cast<int>(address), *bytes, Role::kData, kKeptLabel});
  }
  return regions;
}

}  // namespace panelc
