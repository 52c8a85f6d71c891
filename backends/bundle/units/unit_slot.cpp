#include "backends/bundle/units/unit_slot.h"

#include <zlib.h>

#include "core/text/unicode.h"

namespace panelc {
namespace {

/// Replaces each {name} with `value_of(name)`.
template <typename Lookup>
std::string expand(std::string_view pattern, Lookup value_of) {
  std::string text;
  for (std::string_view rest = pattern; !rest.empty();) {
    size_t used = 1;
    if (rest.starts_with("{{") || rest.starts_with("}}")) {
      text += rest[0];
      used = 2;
    } else if (rest[0] == '{' || rest[0] == '}') {
      used = rest.find('}') + 1;
      // Also where there is no closing brace, since npos + 1 is 0.
      if (used < 3) {
        throw InputError("'{}' has a lone brace; write {{name}} for a value, or double the brace", pattern);
      }
      text += value_of(normal_name(rest.substr(1, used - 2)));
    } else {
      text += rest[0];
    }
    rest.remove_prefix(used);
  }
  return text;
}

Bytes number_bytes(int64_t value, const UnitSlot& slot) {
  Bytes bytes;
  append_big_endian(bytes, value, std::min(slot.size, 8));
  if (slot.little_endian) std::ranges::reverse(bytes);
  return bytes;
}

Bytes encode_integer(const UnitSlot& slot, const std::string& text) {
  const auto value = parse_integer(trim(text));
  const int64_t top = slot.size >= 8 ? INT64_MAX : (int64_t{1} << 8 * slot.size) - 1;
  if (!value || *value > top || *value < -(top / 2) - 1) {
    throw InputError("'{}' does not suit an integer of {}; give a whole number from {} to {}", text,
                     counted(slot.size, "byte"), -(top / 2) - 1, top);
  }
  return number_bytes(*value, slot);
}

Bytes encode_screen_text(const UnitSlot& slot, const std::string& text) {
  Bytes codes;
  int width = 0;
  for (const char32_t c : decode_utf8(text)) {
    const auto found = slot.characters.find(c);
    if (found == slot.characters.end()) {
      throw InputError("'{}' has {}, which its field cannot show; add it to the field's 'chars' and rebuild",
                       text, describe(c));
    }
    codes.push_back(found->second.code);
    width += found->second.advance;
  }
  if (width > slot.room) {
    throw InputError("'{}' is {} wide, and its field has room for {}; shorten it", text, width, slot.room);
  }
  return codes;
}

Bytes encode_raw_bytes(const UnitSlot& slot, const std::string& text) {
  const std::optional<Bytes> bytes = parse_raw_bytes(text);
  if (!bytes || count_of(*bytes) != slot.size) {
    throw InputError("'{}' is not {} in hex; give {} digits, which ':' or '-' may divide into pairs", text,
                     counted(slot.size, "byte"), 2 * slot.size);
  }
  return *bytes;
}

Bytes encode_filled(const UnitSlot& slot, const std::string& text) {
  if (slot.kind == UnitSlot::kInteger) return encode_integer(slot, text);
  if (slot.kind == UnitSlot::kBytes) return encode_raw_bytes(slot, text);
  Bytes bytes = slot.kind == UnitSlot::kText ? to_bytes(text) : encode_screen_text(slot, text);
  if (count_of(bytes) > slot.size) {
    throw InputError("'{}' takes {}, and its field has {}; shorten it or enlarge the field", text,
                     counted(count_of(bytes), "byte"), slot.size);
  }
  bytes.resize(slot.size, slot.padding);
  return bytes;
}

/// CRC-16/CCITT-FALSE.
uint16_t crc16(ByteView bytes) {
  uint16_t crc = 0xFFFF;
  for (const uint8_t byte : bytes) {
    crc ^= static_cast<uint16_t>(byte << 8);
    for (int bit = 0; bit < 8; ++bit) crc = static_cast<uint16_t>(crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0));
  }
  return crc;
}

}  // namespace

void ValueRules::add(const ValueRules& more) {
  unique.insert(more.unique.begin(), more.unique.end());
  secret.insert(more.secret.begin(), more.secret.end());
}

std::string normal_name(std::string_view name) {
  std::vector<std::string> words;
  const std::string spaced = replace_all(replace_all(to_lower(name), "\u00A0", " "), "-", " ");
  for (const std::string_view word : split_words(spaced)) words.emplace_back(word);
  return join(words, "_");
}

std::vector<std::string> names_in_pattern(std::string_view pattern) {
  std::vector<std::string> names;
  expand(pattern, [&](const std::string& name) { return names.emplace_back(name); });
  return names;
}

std::string fill_pattern(std::string_view pattern, const UnitValues& values) {
  return expand(pattern, [&](const std::string& name) {
    const auto found = values.find(name);
    if (found == values.end()) {
      throw InputError("there is no value for {{{0}}}; give one with --set {0}=VALUE", name);
    }
    return found->second;
  });
}

std::optional<Bytes> parse_raw_bytes(std::string_view text) {
  Bytes bytes;
  while (!text.empty()) {
    if (std::string_view(":-. ").find(text[0]) != std::string_view::npos) {
      text.remove_prefix(1);
      continue;
    }
    const std::optional<int64_t> byte = parse_integer("0x" + std::string(text.substr(0, 2)));
    if (!byte || text.size() < 2) return std::nullopt;
    bytes.push_back(low_byte(*byte));
    text.remove_prefix(2);
  }
  return bytes;
}

Bytes encode_slot(const UnitSlot& slot, const UnitValues& values) {
  const std::string text = fill_pattern(slot.pattern, values);
  try {
    return encode_filled(slot, text);
  } catch (const InputError&) {
    if (!slot.secret) throw;
  }
  throw InputError("the secret for {} does not suit its {}; check its length and its characters",
                   slot.pattern, counted(slot.size, "byte"));
}

Bytes encode_checksum(const UnitSlot& slot, const std::vector<Region>& regions) {
  Bytes covered;
  for (int address = slot.covered_address; count_of(covered) < slot.covered_size; ++address) {
    const auto holder = std::ranges::find_if(regions, [&](const Region& region) {
      return region.memory == slot.memory && address >= region.address && address < region.end();
    });
    if (holder == regions.end()) {
      throw InputError("the checksum covers address {}, which nothing before it fills; close the gap",
                       address);
    }
    covered.push_back(holder->bytes[address - holder->address]);
  }
  int64_t sum = 0;
  for (const uint8_t byte : covered) sum += byte;
  if (slot.kind == UnitSlot::kCrc16) sum = crc16(covered);
  if (slot.kind == UnitSlot::kCrc32) sum = static_cast<int64_t>(crc32_z(0, covered.data(), covered.size()));
  return number_bytes(sum, slot);
}

std::vector<std::string> value_names(const std::vector<UnitSlot>& slots) {
  std::vector<std::string> names;
  for (const UnitSlot& slot : slots) {
    for (const std::string& name : names_in_pattern(slot.pattern)) {
      if (std::ranges::find(names, name) == names.end()) names.push_back(name);
    }
  }
  return names;
}

std::vector<Region> personalize(std::vector<Region> regions, const std::vector<UnitSlot>& slots,
                                const UnitValues& values) {
  for (const UnitSlot& slot : slots) {
    const Bytes bytes = slot.is_checksum() ? encode_checksum(slot, regions) : encode_slot(slot, values);
    const auto holder = std::ranges::find_if(regions, [&](const Region& region) {
      return region.memory == slot.memory && slot.address >= region.address &&
             slot.address + count_of(bytes) <= region.end();
    });
    if (holder == regions.end()) {
      regions.push_back(
          {slot.memory, slot.address, bytes, Role::kData, slot.is_checksum() ? "checksum" : slot.pattern});
    } else {
      std::ranges::copy(bytes, holder->bytes.begin() + (slot.address - holder->address));
    }
  }
  return regions;
}

}  // namespace panelc
