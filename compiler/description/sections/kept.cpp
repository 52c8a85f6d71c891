#include "compiler/description/sections/kept.h"

namespace panelc {
namespace {

constexpr int kLargestMemory = 1 << 24;

std::optional<Area> read_kept_area(const Value& value, const std::vector<Memory>& memories) {
  KeyReader keys(value, kept_keys());
  const Memory& memory = memories[keys["memory"].one_of(names_in(memories)).value_or(0)];
  const int address = keys["at"].integer(0, memory.size - 1).value_or(0);
  const int size = keys["size"].integer(1, memory.size - address).value_or(1);
  if (!keys.finish()) return std::nullopt;
  return Area{memory.name, address, size};
}

}  // namespace

const KeyTable& kept_keys() {
  static const KeyTable kTable{
      "Kept area",
      "An entry of `keep`. Nothing is placed there, and an upload saves it first, compares it afterwards, "
      "and "
      "puts it back if it has changed.",
      {{"memory", holds::text(), kRequired, "`flash` or `eeprom`, as `panelc info` names them."},
       {"at", holds::integer(0, kLargestMemory - 1), kRequired, "The address of its first byte."},
       {"size", holds::integer(1, kLargestMemory), kRequired, "How many bytes it has."}}};
  return kTable;
}

void read_kept(const Value& list, const Backend& backend, Description& description) {
  const std::vector<Value> values = list.list();
  const std::vector<Memory> memories = backend.programmer().memories();
  if (memories.empty() && !values.empty()) {
    list.error(
        fmt::format("{} has no memory; remove 'keep', or put it under 'on_device'", backend.device().name));
    return;
  }
  std::vector<Area> entries = areas_of(description.eeprom);
  for (const UnitSlot& slot : description.unit_slots) entries.push_back(slot.area());
  for (const Value& value : values) {
    const std::optional<Area> area = read_kept_area(value, memories);
    if (!area) continue;
    if (overlaps_any(*area, entries)) {
      value.error("this area overlaps an entry of 'eeprom', which an upload writes; move one");
    }
    description.kept.push_back({*area, value.location()});
  }
}

}  // namespace panelc
