// A controller's name does not fix the picture. The glass may be smaller than the memory and lie anywhere in
// it, be wired from either side, have blue first, or need its colours inverted. Modules that look alike
// differ in these, so each is a key of the device file.
//
// The keys describe the glass on a controller that has just been reset. The emitter makes up for whatever
// the start-up table then reverses, so a table can be exchanged without touching the other keys.
#pragma once

#include "backends/families/tft/controllers.h"

namespace panelc::tft {

inline constexpr Size kLargestMemory{480, 480};

struct Traits {
  const Controller* controller = nullptr;
  Size memory;
  Point offset;  ///< What is added to each window at rotation 0.
  bool blue_first = false;
  bool invert = false;
  bool mirror_x = false;
  bool mirror_y = false;
  int spi_mode = 0;

  Commands start_up;
  Reversals reversals;  ///< Those that `start_up` leaves.
};

inline const Traits& traits_of(const Device& device) {
  return std::any_cast<const Traits&>(device.traits);
}

const KeyTable& own_keys();
void read_own_keys(KeyReader& keys, Device& device);

/// The memory that lies beyond the glass, at its right and below it at rotation 0.
Point far_margin(const Device& device);

/// How a picture that is turned clockwise is addressed.
struct Orientation {
  int address_mode = 0;
  Point offset;  ///< What is added to each window.
};

Orientation orientation(const Device& device, int quarter_turns);

/// What the glass needs in order to show true colours.
inline bool needs_inversion(const Traits& traits) {
  return traits.invert != traits.reversals.colors;
}

}  // namespace panelc::tft
