#include "compiler/description/sections/eeprom.h"

namespace panelc {
namespace {

constexpr Named<UnitSlot::Kind> kChecksums[] = {
    {"sum8", UnitSlot::kSum8}, {"crc16", UnitSlot::kCrc16}, {"crc32", UnitSlot::kCrc32}};

struct Entry {
  UnitSlot slot;
  Bytes bytes;  ///< Given as they are.
  Location where;
};

constexpr Named<bool> kIsLittleEndian[] = {{"big", false}, {"little", true}};
constexpr int kLargestEeprom = 65536;
constexpr int kWidestInteger = 8;

int checksum_size(UnitSlot::Kind kind) {
  switch (kind) {
    case UnitSlot::kCrc32: return 4;
    case UnitSlot::kCrc16: return 2;
    default: return 1;
  }
}

void read_checksum(KeyReader& keys, const Memory& memory, UnitSlot& slot) {
  slot.kind = keys["checksum"].choice(kChecksums).value_or(UnitSlot::kSum8);
  slot.size = checksum_size(slot.kind);
  slot.covered_address = keys["from"].integer(0, memory.size - 1).value_or(0);
  const int last = keys["to"].integer(slot.covered_address, memory.size - 1).value_or(slot.address - 1);
  slot.covered_size = last + 1 - slot.covered_address;
  if (slot.covered_size < 1) keys.value().error("the checksum covers nothing; give 'from' and 'to'");
}

void read_byte_list(KeyReader& keys, const Memory& memory, Entry& entry) {
  for (const Value& byte : keys["bytes"].one_or_more()) {
    entry.bytes.push_back(low_byte(byte.integer(0, 255).value_or(0)));
  }
  const int given = count_of(entry.bytes);
  entry.slot.size = std::max(1, keys["size"].integer(given, memory.size).value_or(given));
  entry.bytes.resize(entry.slot.size);
}

bool is_pattern(const Value& value) {
  return value.is(Node::Kind::kScalar) && value.text().value_or("").find('{') != std::string::npos;
}

/// A text, an integer or a unit's own bytes. One without a unit's values in it becomes bytes at once.
void read_pattern(KeyReader& keys, const Memory& memory, Entry& entry) {
  UnitSlot& slot = entry.slot;
  const bool is_integer = static_cast<bool>(keys["integer"]);
  slot.kind = is_integer ? UnitSlot::kInteger : UnitSlot::kText;
  if (keys["bytes"]) slot.kind = UnitSlot::kBytes;
  const Value source = keys["bytes"] ? keys["bytes"] : keys[is_integer ? "integer" : "text"];
  slot.pattern = source.text().value_or("");
  const bool varies = !source.parsed(names_in_pattern).value_or(std::vector<std::string>()).empty();
  const Value size_key = is_integer || varies ? keys.required("size") : keys["size"];
  const auto size = size_key.integer(1, is_integer ? kWidestInteger : memory.size);
  slot.size = size.value_or(0);
  if (varies || (is_integer && !size)) return;
  entry.bytes = source
                    .parsed([&](const std::string& pattern) {
                      slot.size = size.value_or(std::max(1, count_of(fill_pattern(pattern, {}))));
                      return encode_slot(slot, {});
                    })
                    .value_or(Bytes());
}

std::optional<Entry> read_entry(const Value& value, const Memory& memory) {
  KeyReader keys(value, eeprom_keys());
  Entry entry{{memory.name, keys["at"].integer(0, memory.size - 1).value_or(0)}, {}, value.location()};
  UnitSlot& slot = entry.slot;
  int contents = 0;
  for (const std::string_view key : {"text", "integer", "bytes", "checksum"}) {
    if (keys[key]) ++contents;
  }
  if (value.is(Node::Kind::kMap) && contents != 1) {
    value.error("an EEPROM entry holds one of 'text', 'integer', 'bytes' and 'checksum'; give exactly one");
  }
  slot.little_endian = keys.choice("byte_order", kIsLittleEndian);
  if (keys["checksum"]) {
    read_checksum(keys, memory, slot);
  } else if (keys["bytes"] && !is_pattern(keys["bytes"])) {
    read_byte_list(keys, memory, entry);
  } else {
    read_pattern(keys, memory, entry);
  }
  if (slot.address + slot.size > memory.size) {
    value.error(fmt::format(
        "{} at address {} pass the end of the {}-byte EEPROM by {}; move or shorten the entry",
        counted(slot.size, "byte"), slot.address, memory.size, slot.address + slot.size - memory.size));
  }
  if (!keys.finish()) return std::nullopt;
  return entry;
}

}  // namespace

const KeyTable& eeprom_keys() {
  const ValueType address = holds::integer(0, kLargestEeprom - 1);
  static const KeyTable kTable{
      "EEPROM entry",
      "An entry of `eeprom`. It holds exactly one of `text`, `integer`, `bytes` and `checksum`, and must lie "
      "within the module's EEPROM. `{name}` stands for a value that differs by unit.",
      {{"at", address, kRequired, "The address of its first byte."},
       {"text", holds::text(), kOptional, "Text such as `\"SN-{serial}\"`, as UTF-8 padded with zeros."},
       {"integer", holds::text(), kOptional, "A whole number, or a value such as `\"{trim}\"`."},
       {"bytes", holds::either(holds::one_or_more(holds::integer(0, 255)), holds::text()), kOptional,
        "These bytes, the same in every unit; or a value such as `\"{mac}\"`, which each unit is given in "
        "hex."},
       {"checksum", holds::one_of(kChecksums), kOptional,
        "A checksum of earlier entries, worked out for each unit. `crc16` is CCITT-FALSE."},
       {"byte_order", holds::one_of(kIsLittleEndian), by_default("big"),
        "Which end of an integer or a checksum comes first."},
       {"size", holds::integer(1, kLargestEeprom), worked_out("the length of fixed text or bytes"),
        "How many bytes it takes. An integer needs it, up to 8, and so do text and bytes that differ by "
        "unit. A checksum has its own."},
       {"from", address, worked_out("0"), "The first address that a checksum covers."},
       {"to", address, worked_out("the one before `at`"), "The last address that a checksum covers."}}};
  return kTable;
}

std::vector<Reference> read_value_names(const Value& names) {
  std::vector<Reference> references;
  for (const Value& name : names.one_or_more()) {
    if (const auto text = name.text()) references.push_back({normal_name(*text), name.location()});
  }
  return references;
}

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
    const UnitSlot& slot = entry->slot;
    const auto other =
        std::ranges::find_if(entries, [&](const Entry& e) { return overlap(slot.area(), e.slot.area()); });
    if (other != entries.end()) {
      value.error(fmt::format("this entry overlaps the one at line {}, which takes {} to {}; move one",
                              other->where.line, other->slot.address,
                              other->slot.address + other->slot.size - 1));
      continue;
    }
    if (slot.is_checksum()) {
      const bool varies = std::ranges::any_of(description.unit_slots, [&](const UnitSlot& unit) {
        return overlap(slot.covered_area(), unit.area());
      });
      value.diagnostics().attempt(value.location(), [&] { entry->bytes = encode_checksum(slot, trial); });
      if (varies) entry->bytes.clear();
    }
    trial.push_back({memory->name, slot.address, entry->bytes, Role::kData,
                     slot.is_checksum() ? "checksum" : slot.pattern});
    if (entry->bytes.empty()) {
      description.unit_slots.push_back(slot);
    } else {
      description.eeprom.push_back(trial.back());
    }
    trial.back().bytes.resize(slot.size);
    entries.push_back(std::move(*entry));
  }
}

}  // namespace panelc
