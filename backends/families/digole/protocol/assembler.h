// Turns Digole's commands into a stream with the pauses that it needs, or into a set for the module to keep.
//
// A module has no flow control. While it draws, input waits in its buffer, and while it writes to flash,
// input is lost. So the assembler has a Pacer keep count of the drawing, and paces each write itself.
#pragma once

#include "backends/families/digole/protocol/grammar.h"

namespace panelc::digole {

class DigoleAssembler : public Assembler {
 public:
  using Assembler::Assembler;

  std::span<const CommandSpec> specs() const override { return command_specs(device_); }
  std::string refusal(const CommandSpec& spec, Dialect dialect) const override;
  Bytes store(const Commands& commands, Dialect dialect) const override;
  int reply_size(const Command& command) const override;
  std::string describe_reply(const Command& command, ByteView reply) const override;
  SpiTiming spi_timing() const override;

 protected:
  Stream encode(const Commands& commands, bool compact) const override;
};

/// After each 64 bytes written to flash. The manual gives 40 ms for both kinds, but the vendor's own library
/// waits 100 ms for internal flash.
Duration chunk_pause(const Device& device);

/// What the vendor's newest library waits after FLMER.
inline constexpr Duration kAfterErasing = std::chrono::seconds(1);

}  // namespace panelc::digole
