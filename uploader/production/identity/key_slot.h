// Where a module holds its serial number. A module has no number of its own, so this is all that it can be
// known by. The ledger remembers each such place, so that a unit is also known to a bundle that keeps its
// number elsewhere.
#pragma once

#include "backends/bundle/units/unit_slot.h"
#include "uploader/upload/keeping/kept_areas.h"

namespace panelc {

struct KeySlot {
  std::string name;  ///< Of the value.
  UnitSlot slot;

  /// Text on the start screen cannot be written before the rest, and is gone while that is erased.
  bool can_be_written_first() const { return slot.kind != UnitSlot::kScreenText; }

  /// Empty if the bytes are no serial number. `known` helps where the slot holds other values too.
  std::string serial_in(ByteView bytes, const UnitValues& known = {}) const;
};

/// The best of the slots that can be read.
std::optional<KeySlot> find_key_slot(const std::vector<UnitSlot>& slots, const std::string& key,
                                     const FirstReading& module);

/// Where the start screen shows the number, if that can be read. It is a second witness beside the EEPROM,
/// which is easily copied or wiped.
std::optional<KeySlot> find_screen_slot(const std::vector<UnitSlot>& slots, const std::string& key,
                                        const FirstReading& module);

/// For the ledger.
std::string key_slot_to_text(const KeySlot& key);
std::optional<KeySlot> key_slot_from_text(std::string_view text);

}  // namespace panelc
