#include "backends/families/digole/protocol/decoder.h"

namespace panelc::digole {
namespace {

/// Reads on past the end as zeros, and notes that it did.
class Cursor {
 public:
  Cursor(ByteView bytes, size_t offset) : bytes_(bytes), offset_(offset) {}

  bool starved() const { return starved_; }
  size_t offset() const { return offset_; }

  int peek() {
    starved_ = starved_ || offset_ >= bytes_.size();
    return starved_ ? 0 : bytes_[offset_];
  }

  int number(int width) {
    int value = 0;
    for (; width > 0; --width) {
      value = value << 8 | peek();
      offset_ += !starved_;
    }
    return value;
  }

  Bytes take(size_t count) {
    if (starved_) return {};
    offset_ += count;
    starved_ = offset_ > bytes_.size();
    return starved_ ? Bytes() : to_bytes(bytes_.subspan(offset_ - count, count));
  }

 private:
  ByteView bytes_;
  size_t offset_;
  bool starved_ = false;
};

/// The vendor's own start screens and library leave these between commands.
bool is_filler(uint8_t byte) {
  return byte == 0 || byte == ' ' || byte == '\r' || byte == '\n';
}

/// Sets the spec and the size of the longest opcode that fits, or the status if there is none.
void match_opcode(ByteView bytes, const Grammar& grammar, Decoded& result) {
  constexpr size_t kLongerThanAnyOpcode = 8;
  const std::string_view text = as_text(bytes.first(std::min(bytes.size(), kLongerThanAnyOpcode)));
  // Both are spelt LT, so only one can be meant.
  const bool lines_by_offset = grammar.dialect != Dialect::kLive && is_modern(*grammar.device);
  const Id not_meant = lines_by_offset ? Id::kLineTo : Id::kLineBy;
  result.escaped = bytes[0] == kEscape;
  bool could_grow = false;
  for (const CommandSpec& spec : command_specs(*grammar.device)) {
    const bool candidate = result.escaped ? spec.code != 0 : spec.name[0] == text[0];
    if (!candidate) continue;
    const std::string opcode = result.escaped ? escaped_opcode(spec) : std::string(letters_of(spec));
    const bool is_begun = opcode.size() > text.size() && opcode.starts_with(text);
    if ((!is_begun && !text.starts_with(opcode)) || id_of(spec.name) == not_meant) continue;
    could_grow = could_grow || is_begun;
    if (!is_begun && opcode.size() > result.size) {
      result.spec = &spec;
      result.size = opcode.size();
    }
  }
  if (result.spec) return;
  result.status = could_grow ? Decoded::kIncomplete : Decoded::kJunk;
  result.size = 1;
}

int read_operand(Cursor& in, const Operand& operand, const Grammar& grammar) {
  if (is_coordinate(operand)) {
    const int first = in.number(1);
    if (first != kLongCoordinate || !grammar.escaped_coordinates) return first;
    const int second = in.number(1);
    if (second < kThreeByteMark || !has_three_byte_coordinates(*grammar.device)) return first + second;
    return (second - kThreeByteMark) << 8 | in.number(1);
  }
  if (operand.min < 0) return static_cast<int8_t>(in.number(1));
  return in.number(operand_size(operand));
}

bool is_digit(int byte) {
  return byte >= '0' && byte <= '9';
}

/// Four binary bytes, or digits. No rate is the start of another, so digits need no end mark.
int read_rate(Cursor& in, const Device& device) {
  if (in.peek() == 0) return in.number(4);
  int rate = 0;
  while (std::ranges::count(device.rates, rate) == 0 && rate < 1'000'000 && is_digit(in.peek())) {
    rate = 10 * rate + in.number(1) - '0';
  }
  return rate;
}

/// Whether the first operand may be an ASCII digit as well as a number.
bool takes_digit(Id id) {
  return id == Id::kShowCursor || id == Id::kDirection || id == Id::kGraphicLcd || id == Id::kRefresh;
}

std::vector<int> read_operands(Cursor& in, const Decoded& decoded, const Grammar& grammar, Point cursor) {
  if (decoded.id == Id::kBaud) return {read_rate(in, *grammar.device)};
  const bool at_cursor = grammar.at_cursor(decoded.id);
  std::vector<int> values;
  if (at_cursor) values = {cursor.x, cursor.y};
  while (values.size() < decoded.spec->operands.size()) {
    values.push_back(read_operand(in, decoded.spec->operands[values.size()], grammar));
  }
  if (at_cursor && has_corners(decoded.id)) {
    values[2] += cursor.x - 1;
    values[3] += cursor.y - 1;
  }
  if (takes_digit(decoded.id) && is_digit(values[0])) values[0] -= '0';
  return values;
}

Bytes read_text(Cursor& in, const Device& device) {
  Bytes text;
  for (int code = in.number(1); !ends_text(code, device); code = in.number(1)) text.push_back(low_byte(code));
  return text;
}

/// With a zero between two of them.
Bytes read_file_names(Cursor& in, int count) {
  Bytes names;
  for (int name = 0; name < count; ++name) {
    if (name > 0) names.push_back(0);
    for (int length = 0; length <= kLongestFileName; ++length) {
      const int code = in.number(1);
      if (code == 0) break;
      names.push_back(low_byte(code));
    }
  }
  return names;
}

int read_length(Cursor& in, Id id, const Grammar& grammar) {
  const int length = in.number(length_size(id));
  return grammar.length_is_low_first(id) ? (length & 0xFF) << 8 | length >> 8 : length;
}

Bytes read_lcd_setup(Cursor& in, int chip) {
  if (chip == kChipWithLevels) return in.take(kLevelCount);
  if (chip >= kFirstChipWithSetup && starts_setup(in.peek())) return in.take(kSetupSize);
  return {};
}

void read_payload(Cursor& in, const Grammar& grammar, Decoded& result) {
  Command& command = result.command;
  if (const auto format = picture_format(result.id)) {
    command.payload = in.take(packed_size({command.operands[2], command.operands[3]}, *format));
  } else if (writes_flash(result.id)) {
    result.to_follow = read_length(in, result.id, grammar);
  } else if (result.id == Id::kText) {
    command.payload = read_text(in, *grammar.device);
  } else if (result.id == Id::kSaveFile) {
    command.payload.push_back(0);
    append(command.payload, in.take(read_length(in, result.id, grammar)));
  } else if (result.id == Id::kWriteEeprom) {
    command.payload = in.take(read_length(in, result.id, grammar));
  } else if (result.id == Id::kGraphicLcd) {
    command.payload = read_lcd_setup(in, command.operands[0]);
  } else if (result.id == Id::kCharacterLcd) {
    in.take(4);  // Where each row starts.
  }
}

}  // namespace

Decoded decode(ByteView bytes, const Grammar& grammar, Point cursor) {
  if (bytes.empty()) return {};
  if (is_filler(bytes[0])) return {Decoded::kFiller, 1};
  Decoded result;
  match_opcode(bytes, grammar, result);
  if (!result.spec) return result;

  result.id = id_of(result.spec->name);
  result.command.name = result.spec->name;
  Cursor in(bytes, result.size);
  result.command.payload = read_file_names(in, file_name_count(result.id));
  result.command.operands = read_operands(in, result, grammar, cursor);
  read_payload(in, grammar, result);
  result.size = in.offset();
  result.status = in.starved() ? Decoded::kIncomplete : Decoded::kCommand;
  return result;
}

}  // namespace panelc::digole
