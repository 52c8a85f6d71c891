// The commands of the SSD1306 and the SH1106, the controllers of nearly all small one-colour OLEDs.
//
// They have no fonts, shapes or lasting memory. On SPI, commands and their operands go with D/C low and
// pixels with D/C high. On I2C a control byte at the start of each transaction does the work of that line.
//
// The two differ in their supply, in the width of their memory, and in that only the SSD1306 has windows.
// panelc uses page addressing, which both have, and which also costs the fewest bytes for a small change.
//
// The sources are Solomon's SSD1306 datasheet (revision 1.1, with its note on the charge pump) and Sino
// Wealth's for the SH1106 (2.2).
#pragma once

#include "backends/protocol/assembler.h"

namespace panelc::ssd1306 {

enum class Chip { kSsd1306, kSh1106 };

inline Chip chip_of(const Device& device) {
  return device.guess("controller").is("sh1106") ? Chip::kSh1106 : Chip::kSsd1306;
}

inline constexpr Size memory_size(Chip chip) {
  return {chip == Chip::kSh1106 ? 132 : 128, 64};
}

/// The opcodes. The negative ones are panelc's own names for what has none.
enum Code : int {
  kPixelData = -1,
  kResetPin = -2,
  kColumnLow = 0x00,
  kColumnHigh = 0x10,
  kAddressing = 0x20,
  kColumns = 0x21,
  kPages = 0x22,
  kScrollRight = 0x26,
  kScrollLeft = 0x27,
  kScrollUpRight = 0x29,
  kScrollUpLeft = 0x2A,
  kScrollStop = 0x2E,
  kScrollStart = 0x2F,
  kPumpVoltage = 0x30,
  kStartLine = 0x40,
  kContrast = 0x81,
  kChargePump = 0x8D,
  kRemap = 0xA0,
  kScrollArea = 0xA3,
  kResume = 0xA4,
  kAllOn = 0xA5,
  kNormal = 0xA6,
  kInverse = 0xA7,
  kMultiplex = 0xA8,
  kSupply = 0xAD,  ///< The SH1106's converter, or the SSD1306's reference current.
  kOff = 0xAE,
  kOn = 0xAF,
  kPage = 0xB0,
  kScanForward = 0xC0,
  kScanBackward = 0xC8,
  kOffset = 0xD3,
  kClock = 0xD5,
  kPrecharge = 0xD9,
  kComPins = 0xDA,
  kVcomh = 0xDB,
  kModifyStart = 0xE0,
  kNop = 0xE3,
  kModifyEnd = 0xEE,
};

/// The operand of `addressing`.
enum Addressing { kByRows, kByColumns, kByPage };

// Bits of the operands of `com-pins`, `charge-pump` and `converter`.
inline constexpr int kComAlternates = 0x10;
inline constexpr int kComSidesSwapped = 0x20;
inline constexpr int kPumpOn = 0x04;
inline constexpr int kConverterOn = 0x01;

// Bits of an I2C control byte.
inline constexpr uint8_t kControlData = 0x40;
inline constexpr uint8_t kControlOneByte = 0x80;  ///< Another control byte follows the next byte.

std::span<const CommandSpec> command_specs(Chip chip);

/// The command that a byte starts, or null.
const CommandSpec* spec_starting_with(Chip chip, uint8_t byte);

/// In bytes, with its operands.
int command_size(const CommandSpec& spec);

/// `bytes` are command_size() many.
Command decode(const CommandSpec& spec, ByteView bytes);

/// Tells commands from pixels within one I2C transaction.
class TransactionReader {
 public:
  /// What the byte would be on SPI. Nothing for a control byte.
  std::optional<Wire> take(uint8_t byte);

 private:
  std::optional<uint8_t> control_;
};

class OledAssembler : public Assembler {
 public:
  using Assembler::Assembler;
  std::span<const CommandSpec> specs() const override { return command_specs(chip_of(device_)); }
  bool frames_transactions() const override { return settings_.link == LinkKind::kI2c; }

 protected:
  Stream encode(const Commands& commands, bool compact) const override;
  Stream recast(const Send& send) const override;
};

}  // namespace panelc::ssd1306
