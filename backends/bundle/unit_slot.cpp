#include "backends/bundle/unit_slot.h"

#include <zlib.h>

#include "core/text/unicode.h"

namespace panelc {
namespace {

template <typename Value>
std::string expand(std::string_view pattern, Value value_of) {
  std::string text;
  for (std::string_view rest = pattern; !rest.empty();) {
    size_t used = 1;
    if (rest.starts_with("{{") || rest.starts_with("}}")) {
      text += rest[0];
      used = 2;
    } else if (rest[0] == '{' || rest[0] == '}') {
      used = rest.find('}') + 1;
      if (used < 3)
        throw InputError("'{}' has a lone brace; write {{name}} for a value, or double the brace", pattern);
      text += value_of(normal_name(rest.substr(1, used - 2)));
    } else {
      text += rest[0];
    }
    rest.remove_prefix(used);
  }
  return text;
}

Bytes number_bytes(int64_t value, const UnitSlot& field) {
  Bytes bytes;
  append_big_endian(bytes, value, std::min(field.size, 8));
  if (field.little_endian) std::ranges::reverse(bytes);
  return bytes;
}

Bytes encode_integer(const UnitSlot& field, const std::string& text) {
  const auto value = parse_integer(trim(text));
  const int64_t top = field.size >= 8 ? INT64_MAX : (int64_t{1} << 8 * field.size) - 1;
  if (!value || *value > top || *value < -(top / 2) - 1) {
    throw InputError("'{}' does not suit an integer of {}; give a whole number from {} to {}", text,
                     counted(field.size, "byte"), -(top / 2) - 1, top);
  }
  return number_bytes(*value, field);
}

Bytes encode_screen_text(const UnitSlot& field, const std::string& text) {
  Bytes codes;
  int width = 0;
  for (const char32_t c : decode_utf8(text)) {
    const auto found = field.characters.find(c);
    if (found == field.characters.end()) {
      throw InputError("'{}' has {}, which its field cannot show; add it to the field's 'chars' and rebuild",
                       text, describe(c));
    }
    codes.push_back(found->second.code);
    width += found->second.advance;
  }
  if (width > field.room)
    throw InputError("'{}' is {} wide, and its field has room for {}; shorten it", text, width, field.room);
  return codes;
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
    if (found == values.end())
      throw InputError("there is no value for {{{0}}}; give one with --set {0}=VALUE", name);
    return found->second;
  });
}

Bytes encode_slot(const UnitSlot& field, const UnitValues& values) {
  const std::string text = fill_pattern(field.pattern, values);
  if (field.kind == UnitSlot::kInteger) return encode_integer(field, text);
  Bytes bytes = field.kind == UnitSlot::kText ? to_bytes(text) : encode_screen_text(field, text);
  if (count_of(bytes) > field.size) {
    throw InputError("'{}' takes {}, and its field has {}; shorten it or enlarge the field", text,
                     counted(count_of(bytes), "byte"), field.size);
  }
  bytes.resize(field.size, field.padding);
  return bytes;
}

Bytes encode_checksum(const UnitSlot& field, const std::vector<Region>& regions) {
  Bytes covered;
  for (int address = field.covered_address; count_of(covered) < field.covered_size; ++address) {
    const auto holder = std::ranges::find_if(regions, [&](const Region& region) {
      return region.memory == field.memory && address >= region.address && address < region.end();
    });
    if (holder == regions.end()) {
      throw InputError("the checksum covers address {}, which nothing before it fills; close the gap",
                       address);
    }
    covered.push_back(holder->bytes[address - holder->address]);
  }
  int64_t sum = 0;
  for (const uint8_t byte : covered) sum += byte;
  if (field.kind == UnitSlot::kCrc16) sum = crc16(covered);
  if (field.kind == UnitSlot::kCrc32) sum = static_cast<int64_t>(crc32_z(0, covered.data(), covered.size()));
  return number_bytes(sum, field);
}

std::vector<std::string> value_names(const std::vector<UnitSlot>& fields) {
  std::vector<std::string> names;
  for (const UnitSlot& field : fields) {
    for (const std::string& name : names_in_pattern(field.pattern)) {
      if (std::ranges::find(names, name) == names.end()) names.push_back(name);
    }
  }
  return names;
}

std::vector<Region> personalize(std::vector<Region> regions, const std::vector<UnitSlot>& fields,
                                const UnitValues& values) {
  for (const UnitSlot& field : fields) {
    const Bytes bytes = field.is_checksum() ? encode_checksum(field, regions) : encode_slot(field, values);
    const auto holder = std::ranges::find_if(regions, [&](const Region& region) {
      return region.memory == field.memory && field.address >= region.address &&
             field.address + count_of(bytes) <= region.end();
    });
    if (holder == regions.end()) {
      regions.push_back({field.memory, field.address, bytes, Role::kData,
                         field.is_checksum() ? "checksum" : field.pattern});
    } else {
      std::ranges::copy(bytes, holder->bytes.begin() + (field.address - holder->address));
    }
  }
  return regions;
}

}  // namespace panelc
