#include "backends/families/hd44780/commands.h"

#include "backends/families/common/packed_commands.h"

namespace panelc::hd44780 {

using namespace std::chrono_literals;

namespace {

/// Writes the bytes for the backpack.
class PinWriter {
 public:
  PinWriter(const Wiring& wiring, bool backlight) : wiring_(wiring), backlight_(backlight) {}

  void put_byte(Register chosen, uint8_t byte) {
    put_nibble(chosen, byte >> 4);
    put_nibble(chosen, byte & 0x0F);
  }

  void put_nibble(Register chosen, int nibble) {
    // RS must settle before E rises.
    if (chosen_ != chosen) rest(chosen);
    const int pins = idle_pins(wiring_, chosen, backlight_) | nibble << wiring_.data;
    put(low_byte(pins | 1 << wiring_.enable));
    put(low_byte(pins));
  }

  void set_backlight(bool on) {
    backlight_ = on;
    rest(Register::kInstruction);
  }

  void add(const Event& event) {
    stream_.push_back(event);
    // Nobody knows how a user's own bytes leave the pins.
    if (std::holds_alternative<Send>(event)) chosen_.reset();
  }

  const Stream& stream() const { return stream_; }

 private:
  void rest(Register chosen) {
    chosen_ = chosen;
    put(idle_pins(wiring_, chosen, backlight_));
  }

  void put(uint8_t pins) {
    if (stream_.empty() || !std::holds_alternative<Send>(stream_.back())) stream_.emplace_back(Send{});
    std::get<Send>(stream_.back()).bytes.push_back(pins);
  }

  Wiring wiring_;
  bool backlight_;
  std::optional<Register> chosen_;
  Stream stream_;
};

}  // namespace

std::span<const CommandSpec> command_specs() {
  const auto flag = [](std::string_view name) { return Operand{name, 0, 1}; };
  // The datasheet's 1.52 ms is for an oscillator of 270 kHz, and it allows one of 190 kHz.
  constexpr Duration kSlow = 3ms;
  static const CommandSpec specs[] = {
      {"text", kText, {}, "write characters, or after dot-address the rows of custom ones", "codes"},
      {"nibble", kNibble, {{"value", 0, 15}}, "send half an instruction, as the start does"},
      {"backlight",
       kBacklight,
       {flag("on")},
       "switch the backlight, for the commands that are sent with this one"},
      {"clear", kClear, {}, "clear all cells and go home", {}, kSlow},
      {"home", kHome, {}, "go to address 0, and undo any shift", {}, kSlow},
      {"entry",
       kEntry,
       {flag("rightward"), flag("shifting")},
       "set how the cursor or the rows move after a character"},
      {"display",
       kDisplay,
       {flag("on"), flag("underline"), flag("blink")},
       "switch the display and the two cursors"},
      {"shift", kShift, {flag("rows"), flag("rightward")}, "move the cursor, or all rows, by one cell"},
      {"function",
       kFunction,
       {flag("eight_bits"), flag("two_lines"), flag("tall")},
       "set the interface, the lines and the font"},
      {"dot-address",
       kDotAddress,
       {{"address", 0, 63}},
       "go to a row of a custom character: 8 times its code, and the row"},
      {"address", kAddress, {{"address", 0, 0x67}}, "go to a cell; the second row starts at 0x40"},
  };
  return specs;
}

int spare_bits(int code) {
  if (code == kHome) return 1;
  return code == kShift || code == kFunction ? 2 : 0;
}

uint8_t idle_pins(const Wiring& wiring, Register chosen, bool backlight) {
  const int rs = chosen == Register::kData ? 1 << wiring.rs : 0;
  return low_byte(rs | (backlight != wiring.backlight_active_low ? 1 << wiring.backlight : 0));
}

Stream BackpackAssembler::encode(const Commands& commands, bool) const {
  PinWriter out(wiring_of(device_), wants_backlight(settings_));
  for (const Command& command : commands) {
    if (const std::optional<Event> event = host_event(command)) {
      out.add(*event);
      continue;
    }
    const CommandSpec& row = spec(command.name);
    switch (row.code) {
      case kText:
        for (const uint8_t code : command.payload) out.put_byte(Register::kData, code);
        break;
      case kNibble: out.put_nibble(Register::kInstruction, command.operands[0]); break;
      case kBacklight: out.set_backlight(command.operands[0] != 0); break;
      default: out.put_byte(Register::kInstruction, pack_command(row, command, spare_bits(row.code)));
    }
    if (row.busy > 0us) out.add(Wait{row.busy});
  }
  return out.stream();
}

}  // namespace panelc::hd44780
