// The SGD-A takes a letter and binary operands at 9600 baud. Its pixels lie in six banks of eight rows, a
// byte to a column. It has no flow control, so the host waits out each slow command.
#pragma once

#include "backends/lettering/builtin_font.h"
#include "backends/protocol/assembler.h"

namespace panelc::sgd_a {

inline constexpr Size kPanelSize{84, 48};
inline constexpr int kBank = 8;
inline constexpr int kRamSize = 64;

std::span<const CommandSpec> command_specs();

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
