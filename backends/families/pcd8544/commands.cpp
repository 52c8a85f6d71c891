#include "backends/families/pcd8544/commands.h"

#include "backends/families/common/packed_commands.h"

namespace panelc::pcd8544 {

using namespace std::chrono_literals;

std::span<const CommandSpec> command_specs() {
  static const CommandSpec specs[] = {
      {"data", kPixelData, {}, "send pixels: a byte for each column, bit 0 on top", "columns"},
      {"reset", kResetPin, {}, "pulse the reset pin"},
      {"nop", kNop, {}, "do nothing"},
      {"function",
       kFunction,
       {{"power_down", 0, 1}, {"by_columns", 0, 1}, {"extended", 0, 1}},
       "set the power, the direction of writing and the set of commands"},
      {"blank", kBlank, {}, "show nothing"},
      {"all-on", kAllOn, {}, "darken every pixel"},
      {"normal", kNormal, {}, "darken the pixels that are set"},
      {"inverse", kInverse, {}, "darken the pixels that are clear"},
      {"page", kPage, {{"page", 0, 5}}, "move to a page of eight rows"},
      {"column", kColumn, {{"x", 0, 83}}, "move to a column"},
      {"temperature", kTemperature, {{"slope", 0, 3}}, "set how the voltage follows the temperature"},
      {"bias", kBias, {{"value", 0, 7}}, "set the bias voltages"},
      {"vop", kVop, {{"steps", 0, 127}}, "set the contrast: 3.06 V and 0.06 V a step; 0 is off"},
  };
  return specs;
}

bool is_in_set(int code, bool extended) {
  return code == kNop || code == kFunction || ((code & kExtended) != 0) == extended;
}

Stream Pcd8544Assembler::encode(const Commands& commands, bool) const {
  constexpr uint8_t kSetBit = 0x01;
  Stream stream;
  uint8_t function = kFunction;
  for (const Command& command : commands) {
    if (const std::optional<Event> event = host_event(command)) {
      stream.push_back(*event);
      continue;
    }
    const CommandSpec& row = spec(command.name);
    if (row.code == kPixelData) {
      stream.emplace_back(Send{command.payload, Wire::kSpiData});
    } else if (row.code == kResetPin) {
      // The datasheet asks for 100 ns.
      stream.insert(stream.end(), {SetReset{false}, Wait{1ms}, SetReset{true}, Wait{1ms}});
      function = kFunction;
    } else {
      Bytes bytes{pack_command(row, command)};
      if (row.code == kFunction) function = bytes[0];
      if (!is_in_set(row.code, (function & kSetBit) != 0))
        bytes = {low_byte(function ^ kSetBit), bytes[0], function};
      stream.emplace_back(Send{std::move(bytes), Wire::kSpiCommand});
    }
  }
  return stream;
}

}  // namespace panelc::pcd8544
