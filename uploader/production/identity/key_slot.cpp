#include "uploader/production/identity/key_slot.h"

#include "backends/bundle/bundle.h"
#include "uploader/upload/keeping/slot_values.h"

namespace panelc {

std::string KeySlot::serial_in(ByteView bytes, const UnitValues& known) const {
  if (is_erased(bytes)) return {};
  std::optional<UnitValues> values = decode_slot(slot, bytes);
  if (!values) values = decode_slot(slot, bytes, known);
  return values && values->contains(name) ? values->at(name) : "";
}

std::optional<KeySlot> find_key_slot(const std::vector<UnitSlot>& slots, const std::string& key,
                                     const FirstReading& module) {
  const auto drawbacks = [](const UnitSlot& slot) {
    return std::pair(slot.kind == UnitSlot::kScreenText, names_in_pattern(slot.pattern).size());
  };
  std::optional<KeySlot> best;
  for (const UnitSlot& slot : slots) {
    if (std::ranges::count(names_in_pattern(slot.pattern), key) == 0) continue;
    if (slot.secret || !module.can_read(slot.area())) continue;
    if (!best || drawbacks(slot) < drawbacks(best->slot)) best = KeySlot{key, slot};
  }
  return best;
}

std::optional<KeySlot> find_screen_slot(const std::vector<UnitSlot>& slots, const std::string& key,
                                        const FirstReading& module) {
  std::vector<UnitSlot> on_screen = slots;
  std::erase_if(on_screen, [](const UnitSlot& slot) { return slot.kind != UnitSlot::kScreenText; });
  return find_key_slot(on_screen, key, module);
}

std::string key_slot_to_text(const KeySlot& key) {
  return key.name + ' ' + replace_all(to_hex(unit_slot_to_bytes(key.slot)), " ", "");
}

std::optional<KeySlot> key_slot_from_text(std::string_view text) {
  const size_t space = text.rfind(' ');
  if (space == std::string_view::npos) return std::nullopt;
  std::optional<KeySlot> key;
  Diagnostics().attempt({}, [&] {
    const Bytes bytes = parse_raw_bytes(text.substr(space)).value_or(Bytes());
    key = KeySlot{std::string(text.substr(0, space)), unit_slot_from_bytes(bytes)};
  });
  return key;
}

}  // namespace panelc
