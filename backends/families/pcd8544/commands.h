// The commands of the PCD8544, the controller of the Nokia 5110's LCD.
//
// Each is one byte on SPI with D/C low, and pixels go with D/C high. There are two sets, which a bit of the
// `function` command chooses between: the byte that sets the column in one sets the LCD's voltage in the
// other. Every stream of ours starts and ends in the basic set.
//
// The source is Philips's datasheet of 1999.
#pragma once

#include "backends/protocol/assembler.h"

namespace panelc::pcd8544 {

inline constexpr Size kMemorySize{84, 48};

/// Marks the codes of the extended set.
inline constexpr int kExtended = 0x100;

/// The opcodes. The negative ones are panelc's own names for what has none.
enum Code : int {
  kPixelData = -1,
  kResetPin = -2,
  kNop = 0x00,
  kBlank = 0x08,
  kAllOn = 0x09,
  kNormal = 0x0C,
  kInverse = 0x0D,
  kFunction = 0x20,
  kPage = 0x40,
  kColumn = 0x80,
  kTemperature = kExtended | 0x04,
  kBias = kExtended | 0x10,
  kVop = kExtended | 0x80,
};

/// 8.5 V.
inline constexpr int kHighestVop = 90;

std::span<const CommandSpec> command_specs();

/// Whether the controller understands a command while that set is chosen.
bool is_in_set(int code, bool extended);

/// What a device file says about the LCD's voltages.
struct Traits {
  int vop = 0;
  int bias = 0;
  int temperature = 0;
};

class Pcd8544Assembler : public Assembler {
 public:
  using Assembler::Assembler;
  std::span<const CommandSpec> specs() const override { return command_specs(); }

 protected:
  /// A command of the other set is put between two that change the set.
  Stream encode(const Commands& commands, bool compact) const override;
};

}  // namespace panelc::pcd8544
