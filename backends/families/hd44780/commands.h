// The instructions of the HD44780 character LCD, sent through a PCF8574 on I2C.
//
// The PCF8574 is no more than eight pins, which each byte on the bus sets. Four carry data, so a byte for the
// LCD goes as two nibbles, the high one first. Each nibble is put out with E high and again with E low, and
// the LCD takes it as E falls. The backlight is one of the pins, so its bit is in every byte.
//
// Nothing is read back. An instruction takes 37 us, which is less than the two bytes before the next falling
// edge take on the bus, so only `clear` and `home` need a pause.
//
// The source is Hitachi's datasheet of the HD44780U.
#pragma once

#include "backends/families/hd44780/traits.h"
#include "backends/protocol/assembler.h"

namespace panelc::hd44780 {

/// At this clock two bytes take 45 us.
inline constexpr int kFastestBus = 400'000;

/// The instructions. The negative ones are panelc's own names for what has none.
enum Code : int {
  kText = -1,
  kNibble = -2,
  kBacklight = -3,
  kClear = 0x01,
  kHome = 0x02,
  kEntry = 0x04,
  kDisplay = 0x08,
  kShift = 0x10,
  kFunction = 0x20,
  kDotAddress = 0x40,
  kAddress = 0x80,
};

std::span<const CommandSpec> command_specs();

/// The low bits of an instruction that mean nothing.
int spare_bits(int code);

/// The level of the RS pin.
enum class Register { kInstruction, kData };

/// The backpack's pins with E low and no data.
uint8_t idle_pins(const Wiring& wiring, Register chosen, bool backlight);

/// A backlight is on or off, and is on unless the settings say 0.
inline bool wants_backlight(const Settings& settings) {
  return settings.backlight != 0;
}

class BackpackAssembler : public Assembler {
 public:
  using Assembler::Assembler;
  std::span<const CommandSpec> specs() const override { return command_specs(); }

 protected:
  Stream encode(const Commands& commands, bool compact) const override;
};

}  // namespace panelc::hd44780
