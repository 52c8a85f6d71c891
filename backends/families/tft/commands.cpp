#include "backends/families/tft/commands.h"

#include "backends/families/tft/traits.h"

namespace panelc::tft {
namespace {

using namespace std::chrono_literals;

int size_of(const Operand& operand) {
  return operand.max > 255 ? 2 : 1;
}

/// The opcode, and then all its arguments.
Bytes spelling_of(const CommandSpec& spec, const Command& command) {
  const std::vector<int>& n = command.operands;
  if ((spec.code == kColumns || spec.code == kRows) && n[0] > n[1]) {
    throw InputError("{} {} {} ends before it starts; give the lower number first", spec.name, n[0], n[1]);
  }
  if (spec.code == kAnyCommand) {
    if (command.payload.empty())
      throw InputError("command needs an opcode; write it as in 'command <B4 07>'");
    return command.payload;
  }
  Bytes bytes{low_byte(spec.code)};
  for (size_t i = 0; i < n.size(); ++i) append_big_endian(bytes, n[i], size_of(spec.operands[i]));
  append(bytes, command.payload);
  return bytes;
}

/// The longest that any of the five asks for, so that a module which is sold under another's name starts too.
Duration wait_after(uint8_t opcode) {
  switch (opcode) {
    case kSoftwareReset: return 150ms;
    case kSleepIn:
    case kSleepOut: return 120ms;
    default: return {};
  }
}

void append_command(Stream& stream, ByteView bytes) {
  stream.emplace_back(Send{{bytes[0]}, Wire::kSpiCommand});
  if (bytes.size() > 1) stream.emplace_back(Send{to_bytes(bytes.subspan(1)), Wire::kSpiData});
  if (const Duration time = wait_after(bytes[0]); time > 0us) stream.emplace_back(Wait{time});
}

}  // namespace

std::span<const CommandSpec> command_specs() {
  constexpr int kLast = 0xFFFF;
  constexpr Operand first{"first", 0, kLast};
  constexpr Operand last{"last", 0, kLast};
  static const CommandSpec specs[] = {
      {"reset", kResetPin, {}, "pulse the reset pin"},
      {"command", kAnyCommand, {}, "send any opcode, and the bytes after it as its arguments", "bytes"},
      {"data", kData, {}, "send bytes with D/C high", "bytes"},
      {"nop", kNop, {}, "do nothing"},
      {"software-reset", kSoftwareReset, {}, "reset all but the address mode and the pixel format"},
      {"sleep-in", kSleepIn, {}, "stop the panel's supplies"},
      {"sleep-out", kSleepOut, {}, "start the panel's supplies"},
      {"partial", kPartial, {}, "show only the partial rows"},
      {"normal", kNormal, {}, "end partial mode and scrolling"},
      {"inversion-off", kInversionOff, {}, "drive the colours as they are"},
      {"inversion-on", kInversionOn, {}, "drive the colours inverted, which IPS glass needs"},
      {"gamma", kGamma, {{"curve"}}, "choose a built-in gamma curve: 1, 2, 4 or 8"},
      {"off", kOff, {}, "show nothing"},
      {"on", kOn, {}, "show the memory"},
      {"columns", kColumns, {first, last}, "set the window's columns, offset included"},
      {"rows", kRows, {first, last}, "set the window's rows, offset included"},
      {"pixels", kPixels, {}, "fill the window from its corner, row by row", "pixels"},
      {"partial-rows", kPartialRows, {first, last}, "set the rows that partial mode shows"},
      {"scroll-area",
       kScrollArea,
       {{"top", 0, kLast}, {"moving", 0, kLast}, {"bottom", 0, kLast}},
       "divide all the memory's rows into fixed and moving ones"},
      {"tearing-off", kTearingOff, {}, "stop the signal on the TE pin"},
      {"tearing-on", kTearingOn, {{"mode", 0, 1}}, "signal each frame on the TE pin, and with 1 each row"},
      {"address-mode",
       kAddressMode,
       {{"bits"}},
       "MADCTL: 0x80 reverses rows, 0x40 columns, 0x20 exchanges them, 0x08 puts blue first"},
      {"scroll", kScroll, {{"row", 0, kLast}}, "show this row of the memory first among the moving ones"},
      {"idle-off", kIdleOff, {}, "show all colours"},
      {"idle-on", kIdleOn, {}, "show eight colours, to save power"},
      {"pixel-format", kPixelFormat, {{"value"}}, "COLMOD: 0x55 is rgb565, and 0x66 is rgb666"},
      {"more-pixels", kMorePixels, {}, "go on where the last pixels ended", "pixels"},
  };
  return specs;
}

int argument_size(const CommandSpec& spec) {
  int size = 0;
  for (const Operand& operand : spec.operands) size += size_of(operand);
  return size;
}

Command to_command(uint8_t opcode, ByteView arguments) {
  const CommandSpec* const spec = find_code(command_specs(), opcode);
  if (spec && !spec->payload.empty()) return {std::string(spec->name), {}, to_bytes(arguments)};
  if (!spec || count_of(arguments) != argument_size(*spec)) {
    Command command{"command", {}, {opcode}};
    append(command.payload, arguments);
    return command;
  }
  Command command{std::string(spec->name)};
  size_t offset = 0;
  for (const Operand& operand : spec->operands) {
    command.operands.push_back(static_cast<int>(read_big_endian(arguments, offset, size_of(operand))));
    offset += size_of(operand);
  }
  return command;
}

SpiTiming TftAssembler::spi_timing() const {
  return {.mode = traits_of(device_).spi_mode};
}

Stream TftAssembler::encode(const Commands& commands, bool) const {
  Stream stream;
  for (const Command& command : commands) {
    if (const std::optional<Event> event = host_event(command)) {
      stream.push_back(*event);
      continue;
    }
    const CommandSpec& row = spec(command.name);
    if (row.code == kData) {
      stream.emplace_back(Send{command.payload, Wire::kSpiData});
    } else if (row.code == kResetPin) {
      // The datasheets ask for 10 us, but boards put capacitors on this pin.
      stream.insert(stream.end(),
                    {SetReset{true}, Wait{1ms}, SetReset{false}, Wait{10ms}, SetReset{true}, Wait{120ms}});
    } else {
      append_command(stream, spelling_of(row, command));
    }
  }
  return stream;
}

}  // namespace panelc::tft
