// Lumex's ezDisplay takes each command as text, "AT92=(0,0,3,7,111)", or in hex mode as its code and binary
// operands, and answers 'E'. Nothing marks where a burst ends except a pause, and a burst of exactly 96 or
// 768 bytes is a frame. Anything else is shown as text.
#pragma once

#include "backends/lettering/builtin_font.h"
#include "backends/protocol/assembler.h"

namespace panelc::lumex {

inline constexpr uint8_t kReady = 'E';
inline constexpr int kModeCode = 0xF6;
inline constexpr Size kCell{6, 8};

std::span<const CommandSpec> command_specs();

/// ASCII in cells of 6x8.
const BuiltinFont& own_font();

/// Whether a burst starts as an AT command does.
bool looks_like_at(ByteView burst);

inline size_t frame_size(const Device& device, bool color) {
  return static_cast<size_t>(device.size.area() / (color ? 1 : 8));
}

/// How long a transition or a scroll takes, at `step` for each row or column.
Duration animation_time(const CommandSpec& spec, const Command& command, const Device& device);

/// The wait after each acknowledgement. The manual asks for 2 ms, and the one known driver takes 3.
inline constexpr Duration kAfterReady = std::chrono::milliseconds(3);

class LumexAssembler : public Assembler {
 public:
  using Assembler::Assembler;
  std::span<const CommandSpec> specs() const override { return command_specs(); }

 protected:
  /// Starts in AT mode, as the module does, and follows `mode` commands.
  Stream encode(const Commands& commands, bool compact) const override;
};

}  // namespace panelc::lumex
