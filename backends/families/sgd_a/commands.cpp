#include "backends/families/sgd_a/commands.h"

namespace panelc::sgd_a {
namespace {

using namespace std::chrono_literals;

// Both from the manual's formulas for T.
constexpr int kTimerHertz = 500'000;
constexpr Duration kTick = 8100us;

/// The T command that comes nearest to a frequency and a length.
Command nearest_tone(int hertz, int milliseconds) {
  Command best;
  double best_error = 1e9;
  for (int prescaler = 1; prescaler <= 16; ++prescaler) {
    const int steps = std::clamp((kTimerHertz + hertz * prescaler / 2) / (hertz * prescaler), 1, 256);
    const double error = std::abs(static_cast<double>(kTimerHertz) / (steps * prescaler) - hertz);
    if (error >= best_error) continue;
    best_error = error;
    best = {"T",
            {steps - 1, prescaler, std::max(1, static_cast<int>((milliseconds * 1ms + kTick / 2) / kTick))}};
  }
  return best;
}

}  // namespace

std::span<const CommandSpec> command_specs() {
  constexpr Operand x{"x", 0, 83}, y{"y", 0, 47}, value{"value"};
  constexpr Operand ram{"address", 0, kRamSize - 1}, eeprom{"address", 0, 127};
  static const CommandSpec specs[] = {
      {"N", kClear, {}, "clear the screen", "", 61ms},
      {"P", kPointer, {x, y}, "move the pointer"},
      {"L", kLine, {x, y}, "draw a line from the pointer", "", 40ms},
      {"B", kBitmap, {}, "draw columns of eight pixels", "columns"},
      {"S", kText, {}, "draw text", "text"},
      {"C", kContrast, {{"contrast", 0, 127}}, "set the contrast"},
      {"D", kReadRam, {ram}, "read RAM", "", {}, 1},
      {"E", kWriteRam, {ram, value}, "write RAM"},
      {"R", kReadEeprom, {eeprom}, "read EEPROM", "", 1500us, 1},
      {"W", kWriteEeprom, {eeprom, value}, "write EEPROM", "", 6500us},
      {"T",
       kTimerTone,
       {{"period"}, {"prescaler", 1, 16}, {"ticks"}},
       "play 500000 / ((period + 1) * prescaler) Hz for ticks of 8.1 ms"},
      {"F", kShowVersion, {}, "show the firmware version"},
      {"X", kPing, {}, "ping", "", {}, 1},
      {"Z", kSleep, {}, "sleep"},
      {"tone", kTone, {{"hertz", 122, 20'000}, {"milliseconds", 1, 2066}}, "T from a frequency and a length"},
      {"wake", kWake, {}, "ping until the module is awake"},
  };
  return specs;
}

const BuiltinFont& own_font() {
  static const BuiltinFont font = [] {
    BuiltinFont made = make_5x7_font({{U'µ', 230}, {U'μ', 230}, {U'ñ', 164}, {U'Ñ', 165}});
    made.glyphs[241] = made.glyphs[164];
    made.grid = {1, kBank};
    made.any_ink = false;
    return made;
  }();
  return font;
}

int tone_hertz(int period, int prescaler) {
  return kTimerHertz / ((period + 1) * std::max(prescaler, 1));
}

Duration tone_length(int ticks) {
  return ticks * kTick;
}

Stream SgdAssembler::encode(const Commands& commands, bool) const {
  Stream stream;
  for (Command command : commands) {
    if (const std::optional<Event> event = host_event(command)) {
      stream.push_back(*event);
      continue;
    }
    if (code_of(command) == kWake) {
      // The first command after sleep may be lost, and the second then answers.
      stream.insert(stream.end(), {Send{{kPing}}, Wait{20ms}, Send{{kPing}}, Await{kPing}, Wait{5ms}});
      continue;
    }
    if (code_of(command) == kTone) command = nearest_tone(command.operands[0], command.operands[1]);
    const CommandSpec& row = spec(command.name);
    const Duration busy = row.code == kTimerTone ? tone_length(command.operands[2]) : row.busy;
    if (row.code == kTimerTone && device_.guess("tone_order").is("duration_first")) {
      std::ranges::rotate(command.operands, command.operands.begin() + 2);
    }
    Bytes bytes = code_and_operands(row, command);
    if (command.payload.size() > 255) throw InputError("{} takes 255 bytes at most; split it", row.name);
    if (!row.payload.empty()) bytes.push_back(low_byte(count_of(command.payload)));
    append(bytes, command.payload);
    stream.emplace_back(Send{std::move(bytes)});
    if (busy > 0ms) stream.emplace_back(Wait{busy});
  }
  return stream;
}

std::string SgdAssembler::describe_reply(const Command& command, ByteView reply) const {
  if (spec(command.name).code == kPing && reply[0] == kPing) return "alive";
  return Assembler::describe_reply(command, reply);
}

}  // namespace panelc::sgd_a
