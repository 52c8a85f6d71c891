#include "uploader/upload/keeping/slot_values.h"

#include "core/text/unicode.h"

namespace panelc {
namespace {

// Stands for an unknown value in a pattern. No text that is read back holds a control character.
constexpr char kGap = '\x01';

std::vector<std::string> integer_readings(const UnitSlot& slot, ByteView bytes) {
  Bytes ordered = to_bytes(bytes);
  if (slot.little_endian) std::ranges::reverse(ordered);
  uint64_t value = 0;
  for (const uint8_t byte : ordered) value = value << 8 | byte;
  return {std::to_string(static_cast<int64_t>(value)), fmt::format("0x{:X}", value)};
}

std::vector<std::string> screen_readings(const UnitSlot& slot, ByteView codes) {
  std::u32string text;
  for (const uint8_t code : codes) {
    const auto found =
        std::ranges::find_if(slot.characters, [&](const auto& entry) { return entry.second.code == code; });
    if (found == slot.characters.end()) return {};
    text += found->first;
  }
  return {encode_utf8(text)};
}

/// What the filled pattern may have been.
std::vector<std::string> readings_of(const UnitSlot& slot, ByteView bytes) {
  if (slot.kind == UnitSlot::kInteger) return integer_readings(slot, bytes);
  if (slot.kind == UnitSlot::kBytes) {
    return {replace_all(to_hex(bytes), " ", ":"), replace_all(to_hex(bytes), " ", "")};
  }
  while (!bytes.empty() && bytes.back() == slot.padding) bytes = bytes.first(bytes.size() - 1);
  if (slot.kind == UnitSlot::kScreenText) return screen_readings(slot, bytes);
  const std::string text(as_text(bytes));
  if (printable(text) != text) return {};
  return {text};
}

/// Adds the ways in which `text` can fill the gaps of `shape`, and stops at two.
void fill_gaps(std::string_view shape, std::string_view text, std::vector<std::string>& gaps,
               std::vector<std::vector<std::string>>& ways) {
  const size_t gap = shape.find(kGap);
  if (gap == std::string_view::npos) {
    if (shape == text) ways.push_back(gaps);
    return;
  }
  if (!text.starts_with(shape.substr(0, gap))) return;
  text.remove_prefix(gap);
  for (size_t length = 0; length <= text.size() && ways.size() < 2; ++length) {
    gaps.emplace_back(text.substr(0, length));
    fill_gaps(shape.substr(gap + 1), text.substr(length), gaps, ways);
    gaps.pop_back();
  }
}

/// Letters in a number may have either case.
std::string shape_of(const UnitSlot& slot, const UnitValues& values) {
  std::string shape = fill_pattern(slot.pattern, values);
  if (slot.kind == UnitSlot::kBytes) return to_upper(replace_all(std::move(shape), "-", ":"));
  return slot.kind == UnitSlot::kInteger ? replace_all(to_upper(shape), "0X", "0x") : shape;
}

std::optional<Bytes> try_to_encode(const UnitSlot& slot, const UnitValues& values) {
  std::optional<Bytes> bytes;
  Diagnostics().attempt({}, [&] { bytes = encode_slot(slot, values); });
  return bytes;
}

/// Without the separators, if it is written as MAC addresses are.
std::string plain_mac_address(const std::string& text) {
  constexpr size_t kMacSize = 6;
  const std::optional<Bytes> bytes = parse_raw_bytes(text);
  const auto separators = std::ranges::count_if(text, [](char c) { return c == ':' || c == '-'; });
  const bool is_mac = bytes && bytes->size() == kMacSize &&
                      (separators == kMacSize - 1 || std::ranges::count(text, '.') == 2);
  return is_mac ? replace_all(to_hex(*bytes), " ", "") : text;
}

}  // namespace

std::optional<UnitValues> decode_slot(const UnitSlot& slot, ByteView bytes, const UnitValues& known) {
  std::vector<std::string> unknown = names_in_pattern(slot.pattern);
  std::erase_if(unknown, [&](const std::string& name) { return known.contains(name); });
  UnitValues values = known;
  for (const std::string& name : unknown) values[name] = kGap;
  const std::string shape = shape_of(slot, values);
  for (const std::string& text : readings_of(slot, bytes)) {
    std::vector<std::string> gaps;
    std::vector<std::vector<std::string>> ways;
    fill_gaps(shape, text, gaps, ways);
    if (ways.size() != 1 || ways[0].size() != unknown.size()) continue;
    for (size_t i = 0; i < unknown.size(); ++i) values[unknown[i]] = ways[0][i];
    if (try_to_encode(slot, values) == to_bytes(bytes)) return values;
  }
  return std::nullopt;
}

std::string canonical_value(const std::vector<UnitSlot>& slots, const std::string& name,
                            const std::string& value) {
  for (const UnitSlot& slot : slots) {
    const bool is_number = slot.kind == UnitSlot::kInteger || slot.kind == UnitSlot::kBytes;
    if (!is_number || names_in_pattern(slot.pattern) != std::vector{name}) continue;
    const std::optional<Bytes> bytes = try_to_encode(slot, {{name, value}});
    const std::optional<UnitValues> read_back = bytes ? decode_slot(slot, *bytes) : std::nullopt;
    if (read_back) return to_lower(replace_all(read_back->at(name), ":", ""));
  }
  return to_lower(plain_mac_address(std::string(trim(value))));
}

void require_value_name(const std::string& name, std::string_view flag, const std::vector<std::string>& names,
                        const ValueRules& rules) {
  if (std::ranges::count(names, name) > 0) return;
  const std::string remedy = names.empty() ? fmt::format("leave out {}", flag) : suggest(name, names);
  // What is not even like a name may be a secret in the wrong place.
  if (!rules.secret.empty() && !closest_match(name, names)) {
    throw UsageError("a {} names no value that the bundle has; {}", flag, remedy);
  }
  throw UsageError("the bundle has no {{{}}}; {}", name, remedy);
}

std::vector<UnitSlot> with_secrets(std::vector<UnitSlot> slots, const ValueRules& rules) {
  for (UnitSlot& slot : slots) {
    const auto is_secret = [&](const std::string& name) { return rules.secret.contains(name); };
    const auto is_covered_secret = [&](const UnitSlot& other) {
      return other.secret && overlap(other.area(), slot.covered_area());
    };
    slot.secret = std::ranges::any_of(names_in_pattern(slot.pattern), is_secret) ||
                  (slot.is_checksum() && std::ranges::any_of(slots, is_covered_secret));
  }
  return slots;
}

std::vector<Area> secret_areas(const std::vector<UnitSlot>& slots) {
  std::vector<Area> areas;
  for (const UnitSlot& slot : slots) {
    if (slot.secret) areas.push_back(slot.area());
  }
  return areas;
}

}  // namespace panelc
