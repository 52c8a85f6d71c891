// The SSD1331 is a bare controller on SPI: an opcode and its operands with D/C low, and pixels with D/C high,
// which fill a window and wrap within it. It draws lines and rectangles by itself but has no busy flag, so
// the host waits after each.
#pragma once

#include "backends/protocol/assembler.h"

namespace panelc::ssd1331 {

inline constexpr Size kMemorySize{96, 64};

// Bits of the remap register.
inline constexpr int kDownwardFirst = 0x01;
inline constexpr int kColumnsReversed = 0x02;
inline constexpr int kBlueFirst = 0x04;
inline constexpr int kRowsReversed = 0x10;
inline constexpr int kRowsSplit = 0x20;
inline constexpr int kDepthShift = 6;

std::span<const CommandSpec> command_specs();

/// What the manual asks of a command's first operand beyond its range; empty if this one complies.
std::string_view unmet_rule(std::string_view name, int value);

/// A register that a description can set, with the value that most drivers give it.
struct Register {
  std::string_view name;
  int value;
};
std::span<const Register> registers();

/// The rgb565 levels that a 256-colour pixel becomes. The controller repeats each field's top bit.
Channels widen_332(uint8_t pixel);

/// The datasheet gives no times. These lie above what drivers that use the commands wait.
Duration line_wait();
Duration area_wait(int pixels);

class Ssd1331Assembler : public Assembler {
 public:
  using Assembler::Assembler;
  std::span<const CommandSpec> specs() const override { return command_specs(); }

 protected:
  Stream encode(const Commands& commands, bool compact) const override;
};

}  // namespace panelc::ssd1331
