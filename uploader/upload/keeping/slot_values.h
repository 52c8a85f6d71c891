// From a slot's bytes back to a unit's values, and when two values are the same one.
//
// People spell one value in several ways: A1 and a1, 007 and 7 in an integer, a MAC address with colons or
// with dashes. Two units that differ only so are duplicates. What counts depends on the slot, since 007 and 7
// are two different texts.
#pragma once

#include "backends/bundle/units/unit_slot.h"

namespace panelc {

/// The values that encode_slot() would turn into exactly these bytes, beside those that are `known`. Nothing
/// if there are none, or if the bytes could be divided among the names in several ways.
std::optional<UnitValues> decode_slot(const UnitSlot& slot, ByteView bytes, const UnitValues& known = {});

/// The same for every spelling of one value.
std::string canonical_value(const std::vector<UnitSlot>& slots, const std::string& name,
                            const std::string& value);

/// Throws UsageError unless `flag` has named one of `names`.
void require_value_name(const std::string& name, std::string_view flag, const std::vector<std::string>& names,
                        const ValueRules& rules);

/// With `secret` set on each slot that holds such a value, and on each checksum that would give one away.
std::vector<UnitSlot> with_secrets(std::vector<UnitSlot> slots, const ValueRules& rules);

/// Of the slots that have `secret` set.
std::vector<Area> secret_areas(const std::vector<UnitSlot>& slots);

}  // namespace panelc
