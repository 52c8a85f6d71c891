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

/// Sets the spec and the size of its opcode, or the status if there is none.
void match_opcode(ByteView bytes, const Grammar& grammar, Decoded& result) {
  const std::string_view text = as_text(bytes.first(std::min<size_t>(bytes.size(), 8)));
  const bool offsets = grammar.dialect != Dialect::kLive && is_modern(*grammar.device);
  result.escaped = bytes[0] == kEscape;
  bool could_grow = false;
  for (const CommandSpec& spec : command_specs(*grammar.device)) {
    if (!result.escaped && spec.name[0] != text[0]) continue;
    if (spec.name == (offsets ? "LT" : "LTR") || (result.escaped && spec.code == 0)) continue;
    const char escape[] = {kEscape, static_cast<char>(spec.code), spec.name.back()};
    const bool has_letter = spec.name.starts_with("EDIM") || spec.name.starts_with("RPNXY");
    const std::string_view opcode = result.escaped       ? std::string_view(escape, has_letter ? 3 : 2)
                                    : spec.name == "LTR" ? "LT"
                                                         : spec.name;
    could_grow = could_grow || (opcode.size() > text.size() && opcode.starts_with(text));
    if (text.starts_with(opcode) && opcode.size() > result.size) {
      result.spec = &spec;
      result.size = opcode.size();
    }
  }
  if (result.spec) return;
  result.status = could_grow ? Decoded::kIncomplete : Decoded::kJunk;
  result.size = 1;
}

int read_operand(Cursor& in, const Operand& operand, const Grammar& grammar) {
  if (operand.max == kLargestCoordinate) {
    const int first = in.number(1);
    return first == 255 && grammar.escaped_coordinates ? first + in.number(1) : first;
  }
  if (operand.min < 0) return static_cast<int8_t>(in.number(1));
  return in.number(operand.max > 0xFFFF ? 3 : operand.max > 0xFF ? 2 : 1);
}

/// Four binary bytes, or digits. No rate is the start of another, so digits need no end mark.
int read_rate(Cursor& in, const Device& device) {
  if (in.peek() == 0) return in.number(4);
  int rate = 0;
  while (std::ranges::find(device.rates, rate) == device.rates.end() && rate < 1'000'000 &&
         in.peek() >= '0' && in.peek() <= '9') {
    rate = 10 * rate + in.number(1) - '0';
  }
  return rate;
}

Bytes read_text(Cursor& in, const Device& device) {
  Bytes text;
  for (int code = in.number(1); code != 0; code = in.number(1)) {
    if (firmware(device) < kTextEndsOnlyAtZero && (code == '\n' || code == '\r')) break;
    text.push_back(low_byte(code));
  }
  return text;
}

void read_payload(Cursor& in, const Grammar& grammar, Decoded& result) {
  Command& command = result.command;
  const std::string_view name = result.spec->name;
  if (const auto format = picture_format(name)) {
    command.payload = in.take(packed_size({command.operands[2], command.operands[3]}, *format));
  } else if (name == "TT") {
    command.payload = read_text(in, *grammar.device);
  } else if (name == "WREP") {
    command.payload = in.take(in.number(2));
  } else if (name == "FLMWR") {
    result.to_follow = in.number(3);
  } else if (name == "SSS" || name == "SUF") {
    const int first = in.number(1);
    const int second = in.number(1);
    const bool low_first = name == "SSS" ? grammar.start_length_low_first : !is_modern(*grammar.device);
    result.to_follow = low_first ? second << 8 | first : first << 8 | second;
  } else if (name == "SLCD") {
    // An ST7565's set-up is optional, and starts with A6 or A7.
    const int chip = command.operands[0];
    command.payload = in.take(chip == 4 ? 3 : chip >= 2 && in.peek() >> 1 == 0xA6 >> 1 ? 8 : 0);
  } else if (name == "STCR") {
    in.take(4);
  }
}

}  // namespace

Decoded decode(ByteView bytes, const Grammar& grammar, Point cursor) {
  if (bytes.empty()) return {};
  if (bytes[0] == 0 || bytes[0] == ' ' || bytes[0] == '\r' || bytes[0] == '\n') return {Decoded::kFiller, 1};
  Decoded result;
  match_opcode(bytes, grammar, result);
  if (!result.spec) return result;

  const std::string_view name = result.spec->name;
  result.command.name = name;
  std::vector<int>& values = result.command.operands;
  Cursor in(bytes, result.size);
  const bool at_cursor = grammar.at_cursor(name);
  if (at_cursor) values = {cursor.x, cursor.y};
  if (name == "SB") values = {read_rate(in, *grammar.device)};
  while (values.size() < result.spec->operands.size()) {
    values.push_back(read_operand(in, result.spec->operands[values.size()], grammar));
  }
  if (at_cursor && (name == "FR" || name == "DR")) {
    values[2] += cursor.x - 1;
    values[3] += cursor.y - 1;
  }
  // These take a digit as well as a number.
  if ((name == "CS" || name == "SD" || name == "SLCD" || name == "FS") && values[0] >= '0' &&
      values[0] <= '9') {
    values[0] -= '0';
  }
  read_payload(in, grammar, result);
  result.size = in.offset();
  result.status = in.starved() ? Decoded::kIncomplete : Decoded::kCommand;
  return result;
}

}  // namespace panelc::digole
