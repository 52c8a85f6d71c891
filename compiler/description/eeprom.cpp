#include "compiler/description/eeprom.h"

namespace panelc {
namespace {

constexpr Named<UnitSlot::Kind> kChecksums[] = {
    {"sum8", UnitSlot::kSum8}, {"crc16", UnitSlot::kCrc16}, {"crc32", UnitSlot::kCrc32}};

struct Entry {
  UnitSlot field;
  Bytes bytes;  ///< Given as they are.
  Location where;
};

void read_checksum(KeyReader& keys, const Memory& memory, UnitSlot& field) {
  field.kind = keys["checksum"].choice(kChecksums).value_or(UnitSlot::kSum8);
  field.size = field.kind == UnitSlot::kSum8 ? 1 : field.kind == UnitSlot::kCrc16 ? 2 : 4;
  field.covered_address = keys["from"].integer(0, memory.size - 1).value_or(0);
  const int last = keys["to"].integer(field.covered_address, memory.size - 1).value_or(field.address - 1);
  field.covered_size = last + 1 - field.covered_address;
  if (field.covered_size < 1) keys.value().error("the checksum covers nothing; give 'from' and 'to'");
}

std::optional<Entry> read_entry(const Value& value, const Memory& memory) {
  KeyReader keys(value);
  Entry entry{
      {memory.name, keys.required("at").integer(0, memory.size - 1).value_or(0)}, {}, value.location()};
  UnitSlot& field = entry.field;
  const Value text = keys["text"];
  const Value integer = keys["integer"];
  const Value bytes = keys["bytes"];
  const Value checksum = keys["checksum"];
  if (value.is(Node::Kind::kMap) && !!text + !!integer + !!bytes + !!checksum != 1) {
    value.error("an EEPROM entry holds one of 'text', 'integer', 'bytes' and 'checksum'; give exactly one");
  }
  field.little_endian = keys["byte_order"].one_of({"big", "little"}) == 1;
  if (checksum) {
    read_checksum(keys, memory, field);
  } else if (bytes) {
    for (const Value& byte : bytes.one_or_more())
      entry.bytes.push_back(low_byte(byte.integer(0, 255).value_or(0)));
    field.size =
        std::max(1, keys["size"].integer(count_of(entry.bytes), memory.size).value_or(count_of(entry.bytes)));
    entry.bytes.resize(field.size);
  } else {
    const Value source = integer ? integer : text;
    field.kind = integer ? UnitSlot::kInteger : UnitSlot::kText;
    field.pattern = source.text().value_or("");
    const bool varies =
        source && !source.parsed(names_in_pattern).value_or(std::vector<std::string>()).empty();
    const auto size =
        (integer || varies ? keys.required("size") : keys["size"]).integer(1, integer ? 8 : memory.size);
    if (!varies && (size || !integer)) {
      source.parsed([&](const std::string& pattern) {
        field.size = size.value_or(std::max(1, count_of(fill_pattern(pattern, {}))));
        return entry.bytes = encode_slot(field, {});
      });
    }
    field.size = size.value_or(field.size);
  }
  if (field.address + field.size > memory.size) {
    value.error(fmt::format(
        "{} at address {} pass the end of the {}-byte EEPROM by {}; move or shorten the entry",
        counted(field.size, "byte"), field.address, memory.size, field.address + field.size - memory.size));
  }
  return keys.finish() ? std::optional(entry) : std::nullopt;
}

bool overlap(int address, int size, const UnitSlot& other) {
  return address < other.address + other.size && other.address < address + size;
}

}  // namespace

void read_eeprom(const Value& list, const Backend& backend, Description& description) {
  const std::vector<Value> values = list.list();
  const std::optional<Memory> memory = backend.programmer().user_memory();
  if (!memory) {
    if (!values.empty()) {
      list.error(
          fmt::format("{} has no EEPROM for you to write{}; remove 'eeprom', or put it under 'on_device'",
                      backend.device().name,
                      backend.programmer().user_memory_needs_other_firmware() ? " with this firmware" : ""));
    }
    return;
  }
  std::vector<Entry> entries;
  // All entries, with zeros for each unit's values, to try the checksums on.
  std::vector<Region> trial;
  for (const Value& value : values) {
    std::optional<Entry> entry = read_entry(value, *memory);
    if (!entry) continue;
    const UnitSlot& field = entry->field;
    const auto other = std::ranges::find_if(
        entries, [&](const Entry& e) { return overlap(field.address, field.size, e.field); });
    if (other != entries.end()) {
      value.error(fmt::format("this entry overlaps the one at line {}, which takes {} to {}; move one",
                              other->where.line, other->field.address,
                              other->field.address + other->field.size - 1));
      continue;
    }
    if (field.is_checksum()) {
      const bool varies = std::ranges::any_of(description.unit_slots, [&](const UnitSlot& unit) {
        return overlap(field.covered_address, field.covered_size, unit);
      });
      value.diagnostics().attempt(value.location(), [&] { entry->bytes = encode_checksum(field, trial); });
      if (varies) entry->bytes.clear();
    }
    trial.push_back({memory->name, field.address, entry->bytes, Role::kData,
                     field.is_checksum() ? "checksum" : field.pattern});
    entry->bytes.empty() ? description.unit_slots.push_back(field)
                         : description.eeprom.push_back(trial.back());
    trial.back().bytes.resize(field.size);
    entries.push_back(std::move(*entry));
  }
}

}  // namespace panelc
