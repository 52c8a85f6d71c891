// The web4robot LCD prints every byte that it gets, except that FE starts a command. It has a 32-byte buffer
// and no flow control, so the host waits out the slow commands.
#pragma once

#include "backends/protocol/assembler.h"

namespace panelc::web4robot {

inline constexpr uint8_t kPrefix = 0xFE;
inline constexpr int kSplashRows = 2;
inline constexpr int kRates[] = {2400, 4800, 9600, 19200};

std::span<const CommandSpec> command_specs();

class Web4robotAssembler : public Assembler {
 public:
  using Assembler::Assembler;
  std::span<const CommandSpec> specs() const override { return command_specs(); }

  /// The start screen is kept as the codes of the top two rows.
  Bytes store(const Commands& commands, Dialect dialect) const override;
  std::string describe_reply(const Command& command, ByteView reply) const override;
  Duration i2c_gap() const override { return std::chrono::microseconds(300); }

 protected:
  Stream encode(const Commands& commands, bool compact) const override;
};

}  // namespace panelc::web4robot
