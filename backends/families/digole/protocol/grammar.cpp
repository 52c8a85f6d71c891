#include "backends/families/digole/protocol/grammar.h"

namespace panelc::digole {
namespace {

// Where each of an HD44780's four rows starts, as the vendor's library sends them after STCR.
constexpr std::string_view kRowAddresses = "\x80\xC0\x94\xD4";

bool shares_its_number(Id id) {
  const bool color_picture = picture_format(id) && id != Id::kMonoPicture;
  return color_picture || id == Id::kTouchNow || id == Id::kAwaitTouch || id == Id::kAwaitClick;
}

bool escaping_pays(const CommandSpec& spec, const Grammar& grammar) {
  // The manual misprints the number of FLMRD, and nobody has seen escapes in a stored set.
  return letters_of(spec).size() > 2 && spec.code != 0 && id_of(spec.name) != Id::kReadFlash &&
         grammar.dialect == Dialect::kLive && takes_escapes(*grammar.device);
}

void append_operand(Bytes& out, const Operand& operand, int value, const Grammar& grammar) {
  if (!is_coordinate(operand)) {
    append_big_endian(out, value, operand_size(operand));
    return;
  }
  if (value > kLongestSide && grammar.escaped_coordinates && has_three_byte_coordinates(*grammar.device)) {
    out.insert(out.end(), {kLongCoordinate, low_byte(kThreeByteMark + (value >> 8)), low_byte(value)});
    return;
  }
  if (value >= kLongCoordinate && grammar.escaped_coordinates) {
    out.push_back(kLongCoordinate);
    value -= kLongCoordinate;
  }
  if (value > 255 || value < 0) {
    throw InputError("{} is {}, but this module's stored sets take 0 to 255; set 'store: false'",
                     operand.name, value);
  }
  out.push_back(low_byte(value));
}

void append_length(Bytes& out, Id id, const Command& command, const Grammar& grammar) {
  const int size = length_size(id);
  const ByteView data = data_of(command);
  if (data.size() >> (8 * size) != 0) {
    throw InputError("the payload of {} is too long; split it", command.name);
  }
  append_big_endian(out, count_of(data), size);
  if (grammar.length_is_low_first(id)) std::swap(out[out.size() - 2], out.back());
}

}  // namespace

Grammar::Grammar(const Device& model, Dialect place) : device(&model), dialect(place) {
  const bool modern = is_modern(model);
  if (place != Dialect::kLive) {
    escaped_coordinates = model.guess("stored_escape").is("escaped");
    own_positions = !modern && (place == Dialect::kStartScreen || model.guess("old_set_positions").is("own"));
    relative_corners = !modern || model.guess("stored_corners").is("relative");
  }
  start_length_low_first =
      !modern && (firmware(model) < kLengthOrderInDoubt || model.guess("start_length_order").is("low"));
}

bool Grammar::at_cursor(Id id) const {
  if (own_positions) return false;
  if (has_corners(id)) return relative_corners;
  if (id == Id::kCircle) return !is_modern(*device);
  return picture_format(id).has_value();
}

bool Grammar::length_is_low_first(Id id) const {
  if (id == Id::kStoreStartScreen) return start_length_low_first;
  return id == Id::kStoreFont && !is_modern(*device);
}

std::string_view letters_of(const CommandSpec& spec) {
  const Id id = id_of(spec.name);
  // Two fixed bytes guard it against being sent by accident.
  if (id == Id::kReserveFlash) return "FLMRS\x55\xAA";
  return id == Id::kLineBy ? "LT" : spec.name;
}

std::string escaped_opcode(const CommandSpec& spec) {
  std::string opcode{static_cast<char>(kEscape), static_cast<char>(spec.code)};
  if (shares_its_number(id_of(spec.name))) opcode += spec.name.back();
  return opcode;
}

int operand_size(const Operand& operand) {
  if (operand.max > 0xFFFF) return 3;
  return operand.max > 0xFF ? 2 : 1;
}

int length_size(Id id) {
  switch (id) {
    case Id::kSaveFile:
    case Id::kWriteFlash: return 3;
    case Id::kStoreStartScreen:
    case Id::kStoreFont:
    case Id::kWriteEeprom: return 2;
    default: return 0;
  }
}

bool ends_text(int code, const Device& device) {
  return code == 0 || (firmware(device) < kTextEndsOnlyAtZero && (code == '\n' || code == '\r'));
}

ByteView data_of(const Command& command) {
  const Id id = id_of(command.name);
  const ByteView payload = command.payload;
  if (file_name_count(id) == 0) return payload;
  const auto end_of_name = std::ranges::find(payload, 0);
  if (id != Id::kSaveFile || end_of_name == payload.end()) return {};
  return {end_of_name + 1, payload.end()};
}

Bytes encode_head(const CommandSpec& spec, const Command& command, const Grammar& grammar, bool compact) {
  const Id id = id_of(spec.name);
  const bool escaped = compact && escaping_pays(spec, grammar);
  Bytes out = escaped ? to_bytes(escaped_opcode(spec)) : to_bytes(letters_of(spec));

  if (file_name_count(id) > 0) {
    append(out, ByteView(command.payload).first(command.payload.size() - data_of(command).size()));
    if (out.back() != 0) out.push_back(0);
  }

  std::vector<int> values = command.operands;
  if (id == Id::kBaud) {
    append(out, std::to_string(values[0]) + "\r\n");
    return out;
  }
  if (id == Id::kShowCursor || id == Id::kGraphicLcd) values[0] += '0';
  const bool at_cursor = grammar.at_cursor(id);
  if (at_cursor && has_corners(id)) {
    // The second corner becomes a size.
    values[2] -= values[0] - 1;
    values[3] -= values[1] - 1;
  }
  for (size_t i = at_cursor ? 2 : 0; i < values.size(); ++i) {
    append_operand(out, spec.operands[i], values[i], grammar);
  }
  if (id == Id::kCharacterLcd) append(out, kRowAddresses);
  if (length_size(id) > 0) append_length(out, id, command, grammar);
  return out;
}

Bytes encode_command(const CommandSpec& spec, const Command& command, const Grammar& grammar, bool compact) {
  Bytes out = encode_head(spec, command, grammar, compact);
  append(out, data_of(command));
  // After SLCD the zero shows that no set-up follows.
  const Id id = id_of(spec.name);
  if (id == Id::kText || (id == Id::kGraphicLcd && command.payload.empty())) out.push_back(0);
  return out;
}

}  // namespace panelc::digole
