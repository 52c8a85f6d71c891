// The commands of web4robot's serial and I2C character LCD.
//
// It prints every byte that it gets, except that FE starts a command. It has a 32-byte buffer and no flow
// control, so the host waits out the slow commands. Its settings and the top two rows, as a start screen,
// last over a power cycle.
//
// The codes and delays are those of its manual, which covers firmware 1.4. Where that is unclear we follow
// the Arduino library LCDi2cW.
#pragma once

#include "backends/protocol/assembler.h"

namespace panelc::web4robot {

inline constexpr uint8_t kPrefix = 0xFE;
inline constexpr int kRates[] = {2400, 4800, 9600, 19200};

/// The number by which `baud` chooses a rate; beyond the last for a rate that the module lacks.
inline int rate_number(int rate) {
  return static_cast<int>(std::ranges::find(kRates, rate) - std::begin(kRates)) + 1;
}

inline constexpr int kLastKey = 16;

/// What LCDi2cW waits before it fetches a key over I2C. The manual asks for 5 ms.
inline constexpr int kLongKeyDelayMs = 50;

inline constexpr int kStartScreenRows = 2;
inline constexpr char kStartScreenMemory[] = "splash";

/// The cells that the module keeps as its start screen.
inline Size start_screen_size(const Device& device) {
  return {device.size.width, std::min(kStartScreenRows, device.size.height)};
}

inline int start_screen_cells(const Device& device) {
  return static_cast<int>(start_screen_size(device).area());
}

/// The module's opcodes. The negative ones are panelc's own names for what has none.
enum Code : int {
  kText = -1,
  kNop = 0x00,
  kAddress = 0x01,
  kBaud = 0x02,
  kBacklight = 0x03,
  kContrast = 0x04,
  kSaveStartScreen = 0x05,
  kShowVersion = 0x06,
  kShowBaud = 0x07,
  kShowAddress = 0x08,
  kOn = 0x0A,
  kOff = 0x0B,
  kCursor = 0x0C,
  kHome = 0x0D,
  kUnderlineOn = 0x0E,
  kUnderlineOff = 0x0F,
  kCursorLeft = 0x10,
  kCursorRight = 0x11,
  kBlinkOn = 0x12,
  kBlinkOff = 0x13,
  kClear = 0x14,
  kPrint = 0x15,
  kBarSetup = 0x16,
  kBar = 0x17,
  kVerticalBarSetup = 0x18,
  kVerticalBar = 0x19,
  kCharacter = 0x1A,
  kReadKey = 0x1B,
  kPortMode = 0x1C,
  kReadPort = 0x1D,
  kWritePort = 0x1E,
  kReadBacklight = 0x1F,
  kReadContrast = 0x20,
};

std::span<const CommandSpec> command_specs();

inline int code_of(const Command& command) {
  return code_in(command_specs(), command);
}

/// The manual's pause between I2C transactions.
inline constexpr Duration kTransactionGap{300};

class Web4robotAssembler : public Assembler {
 public:
  using Assembler::Assembler;
  std::span<const CommandSpec> specs() const override { return command_specs(); }

  /// The start screen is kept as the codes of the top two rows.
  Bytes store(const Commands& commands, Dialect dialect) const override;
  std::string describe_reply(const Command& command, ByteView reply) const override;
  Duration i2c_gap() const override { return kTransactionGap; }

 protected:
  Stream encode(const Commands& commands, bool compact) const override;
};

}  // namespace panelc::web4robot
