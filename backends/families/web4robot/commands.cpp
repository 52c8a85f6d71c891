#include "backends/families/web4robot/commands.h"

#include "backends/lettering/character_lcd.h"

namespace panelc::web4robot {

using namespace std::chrono_literals;

std::span<const CommandSpec> command_specs() {
  constexpr Operand row{"row", 0, 3}, column{"column", 0, 19};
  static const CommandSpec specs[] = {
      {"text", -1, {}, "print codes as they are", "text"},
      {"nop", 0x00, {}, "do nothing"},
      {"address", 0x01, {{"address", 0x41, 0x5A}}, "change the I2C address for good", "", 50ms},
      {"baud", 0x02, {{"rate", 1, 4}}, "change to 2400, 4800, 9600 or 19200 baud for good", "", 50ms},
      {"backlight", 0x03, {{"level", 0, 250}}, "set the backlight for good", "", 50ms},
      {"contrast", 0x04, {{"level", 0, 100}}, "set the contrast for good", "", 50ms},
      {"save-splash", 0x05, {}, "keep the top two rows as the start screen", "", 50ms},
      {"show-version", 0x06, {}, "show the firmware version"},
      {"show-baud", 0x07, {}, "show the rate"},
      {"show-address", 0x08, {}, "show the I2C address"},
      {"on", 0x0A, {}, "switch the display on"},
      {"off", 0x0B, {}, "switch the display off"},
      {"cursor", 0x0C, {row, column}, "move the cursor", "", 2ms},
      {"home", 0x0D, {}, "move the cursor to the start (firmware 1.4)", "", 2ms},
      {"underline-on", 0x0E, {}, "underline the cursor"},
      {"underline-off", 0x0F, {}, "stop underlining it"},
      {"left", 0x10, {}, "move the cursor left"},
      {"right", 0x11, {}, "move the cursor right"},
      {"blink-on", 0x12, {}, "blink the cursor"},
      {"blink-off", 0x13, {}, "stop blinking it"},
      {"clear", 0x14, {}, "clear the display", "", 2ms},
      {"print", 0x15, {}, "print counted text", "text"},
      {"bar-setup", 0x16, {{"line", 0, 1}}, "load the characters for solid (0) or line (1) bars", "", 2ms},
      {"bar", 0x17, {row, column, {"cells", 1, 20}, {"dots", 0, 100}}, "draw a horizontal bar"},
      {"vertical-bar-setup", 0x18, {}, "load the characters for vertical bars", "", 2ms},
      {"vertical-bar",
       0x19,
       {row, column, {"cells", 1, 4}, {"dots", 0, 32}},
       "draw a bar upward from a cell"},
      {"character", 0x1A, {{"slot", 0, 7}}, "load a custom character", "rows", 2ms},
      {"read-key", 0x1B, {}, "read the keypad", "", 5ms, 1},
      {"port-mode", 0x1C, {{"mode", 0, 3}}, "0 keypad, 1 buttons, 2 inputs, 3 outputs (firmware 1.4)"},
      {"read-port", 0x1D, {}, "read the inputs (firmware 1.4)", "", 5ms, 1},
      {"write-port", 0x1E, {{"byte"}}, "set the outputs (firmware 1.4)"},
      {"read-backlight", 0x1F, {}, "read the backlight (firmware 1.4)", "", 5ms, 1},
      {"read-contrast", 0x20, {}, "read the contrast (firmware 1.4)", "", 5ms, 1},
  };
  return specs;
}

Stream Web4robotAssembler::encode(const Commands& commands, bool) const {
  Stream stream;
  for (Command command : commands) {
    const CommandSpec& row = spec(command.name);
    if (row.payload == "text" && std::ranges::count(command.payload, kPrefix) > 0) {
      throw InputError("the code 0xFE in a text would start a command; remove it");
    }
    if (row.name == "print" && command.payload.size() > 20)
      throw InputError("print takes one row at most; split the text");
    if (row.name == "character" && count_of(command.payload) != kDotMatrix.height) {
      throw InputError("character takes 8 rows, not {}; correct the payload", command.payload.size());
    }
    if (row.name == "cursor" && device_.guess("cursor_order").is("column_first"))
      std::ranges::reverse(command.operands);

    Bytes bytes;
    if (row.code >= 0) {
      bytes = code_and_operands(row, command);
      bytes.insert(bytes.begin(), kPrefix);
    }
    if (row.name == "print") bytes.push_back(low_byte(count_of(command.payload)));
    append(bytes, command.payload);
    stream.emplace_back(Send{std::move(bytes)});
    if (row.busy > 0ms) stream.emplace_back(Wait{row.busy});
    if (row.name == "baud") stream.emplace_back(SetBaud{kRates[command.operands[0] - 1]});
  }
  return stream;
}

Bytes Web4robotAssembler::store(const Commands& commands, Dialect) const {
  CharacterLcd lcd(device_);
  for (const Command& command : commands) {
    if (command.name == "cursor") {
      lcd.cursor = {command.operands[1], command.operands[0]};
    } else if (command.name == "text" && lcd.cursor.y < kSplashRows) {
      for (const uint8_t code : command.payload) lcd.put(code);
    } else if (command.name != "clear") {
      throw InputError(
          "the start screen of {} keeps only the top two rows, and no custom characters or commands; "
          "keep to those rows and to the characters of its ROM",
          device_.name);
    }
  }
  const Grid<uint8_t> kept =
      lcd.codes.crop({0, 0, device_.size.width, std::min(kSplashRows, device_.size.height)});
  return {kept.begin(), kept.end()};
}

std::string Web4robotAssembler::describe_reply(const Command& command, ByteView reply) const {
  const std::string_view name = spec(command.name).name;
  if (name == "read-key") return reply[0] == 0 ? "no key" : fmt::format("key {}", reply[0]);
  return name == "read-port" ? fmt::format("{:08b}", reply[0]) : std::to_string(reply[0]);
}

}  // namespace panelc::web4robot
