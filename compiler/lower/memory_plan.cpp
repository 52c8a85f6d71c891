#include "compiler/lower/memory_plan.h"

#include "backends/bundle/areas.h"

namespace panelc {

int MemoryPlan::shared_font_slots() const {
  return static_cast<int>(std::ranges::count(storage_.font_slots, false, &FontSlot::live_only));
}

std::optional<int> MemoryPlan::first_fit(const Area& area, int size) const {
  int address = area.address;
  auto entry = regions_.lower_bound({area.memory, address});
  if (entry != regions_.begin()) --entry;
  for (; entry != regions_.end() && entry->first < std::pair(area.memory, address + size); ++entry) {
    const Region& region = entry->second;
    if (region.memory == area.memory && region.end() > address)
      address = round_up(region.end(), storage_.alignment);
  }
  for (const Area& reserved : reserved_) {
    if (!overlap(reserved, {area.memory, address, size})) continue;
    const int next = round_up(reserved.end(), storage_.alignment);
    return first_fit({area.memory, next, area.end() - next}, size);
  }
  return address + size <= area.end() ? std::optional(address) : std::nullopt;
}

std::vector<FontSlot> MemoryPlan::free_font_slots(int most) const {
  std::vector<FontSlot> slots;
  for (FontSlot slot : storage_.font_slots) {
    for (const FontSlot& other : storage_.font_slots) {
      const int distance = other.area.address - slot.area.address;
      if (distance > 0) slot.area.size = std::min(slot.area.size, distance);
    }
    const bool is_free = first_fit(slot.area, slot.area.size).has_value();
    if (is_free && !slot.live_only && count_of(slots) < most) slots.push_back(slot);
  }
  return slots;
}

std::optional<int> MemoryPlan::fit_for_set(int size) {
  const Area& all = storage_.screens.value();
  int& from = last_fits_.try_emplace(size, all.address).first->second;
  const std::optional<int> address = first_fit({all.memory, from, all.end() - from}, size);
  from = address.value_or(all.end());
  return address;
}

std::optional<FontSlot> MemoryPlan::place_font(const std::string& name, const Bytes& font) {
  for (const FontSlot& slot : storage_.font_slots) {
    if (first_fit(slot.area, count_of(font)) != slot.area.address) continue;
    add({slot.area.memory, slot.area.address, font, Role::kFont, name});
    return slot;
  }
  return std::nullopt;
}

std::vector<int> MemoryPlan::place_screen(const std::string& label, const std::vector<Bytes>& sets) {
  std::vector<int> addresses;
  std::vector<decltype(screens_)::iterator> added;
  for (const Bytes& set : sets) {
    auto placed = screens_.find(set);
    if (placed == screens_.end()) {
      const std::optional<int> address = fit_for_set(count_of(set));
      if (!address) {
        for (const auto entry : added) {
          regions_.erase({storage_.screens->memory, entry->second});
          screens_.erase(entry);
        }
        if (!added.empty()) last_fits_.clear();
        return {};
      }
      add({storage_.screens->memory, *address, set, Role::kScreen, label});
      placed = added.emplace_back(screens_.emplace(set, *address).first);
    }
    addresses.push_back(placed->second);
  }
  return addresses;
}

void MemoryPlan::reserve(const Area& area) {
  Area reserved = whole_sectors(area, *find_named(memories_, area.memory));
  const int slack = reserved.address % storage_.alignment;
  reserved.address -= slack;
  reserved.size += slack;
  reserved_.push_back(reserved);
}

void MemoryPlan::add(const Region& region) {
  regions_[{region.memory, region.address}] = region;
}

std::vector<Region> MemoryPlan::regions() const {
  std::vector<Region> all;
  for (const auto& entry : regions_) all.push_back(entry.second);
  return all;
}

std::string MemoryPlan::describe(const std::string& memory) const {
  constexpr size_t kMostListed = 12;
  std::vector<Region> users = regions();
  std::erase_if(users, [&](const Region& region) { return region.memory != memory; });
  std::ranges::stable_sort(users, std::greater(), [](const Region& region) { return region.bytes.size(); });
  const int reserved = std::min(storage_.screens ? storage_.screens->address : INT32_MAX,
                                has_font_slots() ? storage_.font_slots[0].area.address : 0);
  std::string text =
      fmt::format("The {} has {} bytes, of which {} are kept for the start screen. It holds:", memory,
                  find_named(memories_, memory)->size, reserved);
  for (size_t i = 0; i < std::min(users.size(), kMostListed); ++i) {
    text += fmt::format("\n  {:7} bytes  {} {}", users[i].bytes.size(), name_of(users[i].role, kRoles),
                        users[i].label);
  }
  if (users.size() > kMostListed) text += fmt::format("\n  and {} smaller ones", users.size() - kMostListed);
  return users.empty() ? text + " nothing else" : text;
}

}  // namespace panelc
