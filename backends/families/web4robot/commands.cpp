#include "backends/families/web4robot/commands.h"

#include "backends/lettering/character_lcd.h"

namespace panelc::web4robot {

using namespace std::chrono_literals;

namespace {

void check_payload(int code, ByteView payload) {
  if ((code == kText || code == kPrint) && std::ranges::count(payload, kPrefix) > 0) {
    throw InputError("the code 0xFE in a text would start a command; remove it");
  }
  if (code == kPrint && payload.size() > 20) throw InputError("print takes one row at most; split the text");
  if (code == kCharacter && count_of(payload) != kDotMatrix.height) {
    throw InputError("character takes 8 rows, not {}; correct the payload", payload.size());
  }
}

}  // namespace

std::span<const CommandSpec> command_specs() {
  constexpr Operand row{"row", 0, 3}, column{"column", 0, 19};
  static const CommandSpec specs[] = {
      {"text", kText, {}, "print codes as they are", "text"},
      {"nop", kNop, {}, "do nothing"},
      {"address", kAddress, {{"address", 0x41, 0x5A}}, "change the I2C address for good", "", 50ms},
      {"baud", kBaud, {{"rate", 1, 4}}, "change to 2400, 4800, 9600 or 19200 baud for good", "", 50ms},
      {"backlight", kBacklight, {{"level", 0, 250}}, "set the backlight for good", "", 50ms},
      {"contrast", kContrast, {{"level", 0, 100}}, "set the contrast for good", "", 50ms},
      {"save-splash", kSaveStartScreen, {}, "keep the top two rows as the start screen", "", 50ms},
      {"show-version", kShowVersion, {}, "show the firmware version"},
      {"show-baud", kShowBaud, {}, "show the rate"},
      {"show-address", kShowAddress, {}, "show the I2C address"},
      {"on", kOn, {}, "switch the display on"},
      {"off", kOff, {}, "switch the display off"},
      {"cursor", kCursor, {row, column}, "move the cursor", "", 2ms},
      {"home", kHome, {}, "move the cursor to the start (firmware 1.4)", "", 2ms},
      {"underline-on", kUnderlineOn, {}, "underline the cursor"},
      {"underline-off", kUnderlineOff, {}, "stop underlining it"},
      {"left", kCursorLeft, {}, "move the cursor left"},
      {"right", kCursorRight, {}, "move the cursor right"},
      {"blink-on", kBlinkOn, {}, "blink the cursor"},
      {"blink-off", kBlinkOff, {}, "stop blinking it"},
      {"clear", kClear, {}, "clear the display", "", 2ms},
      {"print", kPrint, {}, "print counted text", "text"},
      {"bar-setup",
       kBarSetup,
       {{"line", 0, 1}},
       "load the characters for solid (0) or line (1) bars",
       "",
       2ms},
      {"bar", kBar, {row, column, {"cells", 1, 20}, {"dots", 0, 100}}, "draw a horizontal bar"},
      {"vertical-bar-setup", kVerticalBarSetup, {}, "load the characters for vertical bars", "", 2ms},
      {"vertical-bar",
       kVerticalBar,
       {row, column, {"cells", 1, 4}, {"dots", 0, 32}},
       "draw a bar upward from a cell"},
      {"character", kCharacter, {{"slot", 0, 7}}, "load a custom character", "rows", 2ms},
      {"read-key", kReadKey, {}, "read the keypad", "", 5ms, 1},
      {"port-mode", kPortMode, {{"mode", 0, 3}}, "0 keypad, 1 buttons, 2 inputs, 3 outputs (firmware 1.4)"},
      {"read-port", kReadPort, {}, "read the inputs (firmware 1.4)", "", 5ms, 1},
      {"write-port", kWritePort, {{"byte"}}, "set the outputs (firmware 1.4)"},
      {"read-backlight", kReadBacklight, {}, "read the backlight (firmware 1.4)", "", 5ms, 1},
      {"read-contrast", kReadContrast, {}, "read the contrast (firmware 1.4)", "", 5ms, 1},
  };
  return specs;
}

Stream Web4robotAssembler::encode(const Commands& commands, bool) const {
  Stream stream;
  for (Command command : commands) {
    if (const std::optional<Event> event = host_event(command)) {
      stream.push_back(*event);
      continue;
    }
    const CommandSpec& row = spec(command.name);
    check_payload(row.code, command.payload);
    if (row.code == kCursor && device_.guess("cursor_order").is("column_first")) {
      std::ranges::reverse(command.operands);
    }

    Bytes bytes;
    if (row.code != kText) {
      bytes = code_and_operands(row, command);
      bytes.insert(bytes.begin(), kPrefix);
    }
    if (row.code == kPrint) bytes.push_back(low_byte(count_of(command.payload)));
    append(bytes, command.payload);
    stream.emplace_back(Send{std::move(bytes)});
    if (row.busy > 0ms) stream.emplace_back(Wait{row.busy});
    if (row.code == kBaud) stream.emplace_back(SetBaud{kRates[command.operands[0] - 1]});
  }
  return stream;
}

Bytes Web4robotAssembler::store(const Commands& commands, Dialect) const {
  CharacterLcd lcd(device_);
  for (const Command& command : commands) {
    const int code = code_of(command);
    if (code == kCursor) {
      lcd.cursor = {command.operands[1], command.operands[0]};
    } else if (code == kText && lcd.cursor.y < kStartScreenRows) {
      for (const uint8_t character : command.payload) lcd.put(character);
    } else if (code != kClear) {
      throw InputError(
          "the start screen of {} keeps only the top two rows, and no custom characters or commands; "
          "keep to those rows and to the characters of its ROM",
          device_.name);
    }
  }
  const Grid<uint8_t> kept = lcd.codes.crop(Rect::of(start_screen_size(device_)));
  return {kept.begin(), kept.end()};
}

std::string Web4robotAssembler::describe_reply(const Command& command, ByteView reply) const {
  const int code = spec(command.name).code;
  if (code == kReadKey) return reply[0] == 0 ? "no key" : fmt::format("key {}", reply[0]);
  return code == kReadPort ? fmt::format("{:08b}", reply[0]) : std::to_string(reply[0]);
}

}  // namespace panelc::web4robot
