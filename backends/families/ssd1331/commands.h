// The commands of the SSD1331, a bare colour OLED controller on SPI.
//
// It has no processor, fonts or lasting memory. A command is an opcode and its operands, all with the D/C
// line low. Pixels go with D/C high; they fill a window and wrap within it. It draws lines and rectangles by
// itself but has no busy flag, so the host must wait after each, or the next command spoils the drawing.
//
// The sources are Solomon's SSD1331 datasheet (revision 1.2) and DisplayModule's manual of the
// DM-OLED095-626.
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

/// The module's opcodes. The negative ones are panelc's own names for what has none.
enum Code : int {
  kPixelData = -1,
  kResetPin = -2,
  kColumns = 0x15,
  kRows = 0x75,
  kLine = 0x21,
  kRectangle = 0x22,
  kCopyArea = 0x23,
  kDimArea = 0x24,
  kClearArea = 0x25,
  kFillMode = 0x26,
  kScrollSetup = 0x27,
  kScrollStop = 0x2E,
  kScrollStart = 0x2F,
  kContrastA = 0x81,
  kContrastB = 0x82,
  kContrastC = 0x83,
  kCurrent = 0x87,
  kPrechargeA = 0x8A,
  kPrechargeB = 0x8B,
  kPrechargeC = 0x8C,
  kRemap = 0xA0,
  kStartLine = 0xA1,
  kOffset = 0xA2,
  kNormal = 0xA4,
  kAllOn = 0xA5,
  kAllOff = 0xA6,
  kInverse = 0xA7,
  kMultiplex = 0xA8,
  kDimSetup = 0xAB,
  kOnDim = 0xAC,
  kSupply = 0xAD,
  kOff = 0xAE,
  kOn = 0xAF,
  kPowerSave = 0xB0,
  kPhases = 0xB1,
  kClock = 0xB3,
  kGreyTable = 0xB8,
  kGreyLinear = 0xB9,
  kPrechargeLevel = 0xBB,
  kVcomh = 0xBE,
  kNop = 0xE3,
  kLock = 0xFD,
};

std::span<const CommandSpec> command_specs();

inline int code_of(const Command& command) {
  return code_in(command_specs(), command);
}

// Bits of the fill mode.
inline constexpr int kFillsRectangles = 0x01;
inline constexpr int kInvertsCopies = 0x10;

inline constexpr int kExternalSupply = 0x8E;
inline constexpr int kGreyLevels = 32;
inline constexpr int kWidestPulse = 125;

/// What the manual asks of a command's first operand beyond its range; empty if this one complies.
std::string_view unmet_rule(int code, int value);

/// A register that a description can set, with the value that Adafruit's and Linux's drivers give it.
struct Register {
  Code code;
  int value;

  const CommandSpec& spec() const { return *find_code(command_specs(), code); }

  /// Its name under `settings.registers`.
  std::string key() const { return replace_all(std::string(spec().name), "-", "_"); }
};
std::span<const Register> registers();

/// The rgb565 levels that a 256-colour pixel becomes. The controller repeats each channel's top bit.
Channels widen_332(uint8_t pixel);

/// The datasheet gives no times. For a line this is the wait of the SEMU_SSD1331 driver.
/// For an area it is twice that of a pull request to Adafruit's, which reports that too short a wait spoils
/// fills.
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
