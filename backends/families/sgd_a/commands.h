// The commands of MicroVolt's SGD-A, an 84x48 LCD with a speaker and a little EEPROM.
//
// A command is a letter and binary operands, at 9600 baud. The pixels lie in six banks of eight rows, a byte
// to a column. There is no flow control, so the host waits out each slow command.
//
// The one source is the SGD-A's own manual, which also gives the busy times; no driver for it was to be
// found.
#pragma once

#include "backends/lettering/builtin_font.h"
#include "backends/protocol/assembler.h"

namespace panelc::sgd_a {

inline constexpr Size kPanelSize{84, 48};
inline constexpr int kBank = 8;
inline constexpr int kRamSize = 64;

/// The module's opcodes. The negative ones are panelc's own names for what has none.
enum Code : int {
  kClear = 'N',
  kPointer = 'P',
  kLine = 'L',
  kBitmap = 'B',
  kText = 'S',
  kContrast = 'C',
  kReadRam = 'D',
  kWriteRam = 'E',
  kReadEeprom = 'R',
  kWriteEeprom = 'W',
  kTimerTone = 'T',
  kShowVersion = 'F',
  kPing = 'X',
  kSleep = 'Z',
  kTone = -1,
  kWake = -2,
};

std::span<const CommandSpec> command_specs();

inline int code_of(const Command& command) {
  return code_in(command_specs(), command);
}

/// ASCII and three more, in 14 columns and 6 rows.
const BuiltinFont& own_font();

/// What the operands of T, which are period, prescaler and ticks, sound like.
int tone_hertz(int period, int prescaler);
Duration tone_length(int ticks);

class SgdAssembler : public Assembler {
 public:
  using Assembler::Assembler;
  std::span<const CommandSpec> specs() const override { return command_specs(); }
  std::string describe_reply(const Command& command, ByteView reply) const override;

 protected:
  Stream encode(const Commands& commands, bool compact) const override;
};

}  // namespace panelc::sgd_a
