// How a backpack is wired to its LCD, and where the LCD's rows lie in the controller's memory.
#pragma once

#include "backends/device/device.h"

namespace panelc::hd44780 {

/// Which of the PCF8574's pins, from 0 to 7, goes where.
struct Wiring {
  int rs = 0;
  int rw = 1;
  int enable = 2;
  int backlight = 3;
  int data = 4;  ///< That of D4. D5 to D7 follow.
  bool backlight_active_low = false;
};

/// The controller has two lines of 40 cells, whatever the glass shows of them.
inline constexpr int kLineCells = 40;
inline constexpr int kSecondLine = 0x40;

struct Traits {
  std::optional<Wiring> pins;
  std::vector<int> row_addresses;
};

inline const Traits& traits(const Device& device) {
  return std::any_cast<const Traits&>(device.traits);
}

const KeyTable& own_keys();
void read_own_keys(KeyReader& keys, Device& device);

/// The device file's `pins`, or else those of the guess `wiring`.
Wiring wiring_of(const Device& device);

/// Throws InputError unless each row has cells of its own within one line.
void check_rows(const Device& device);

}  // namespace panelc::hd44780
