// How a module's glass is joined to its controller, and what must be sent at the start to suit that.
//
// The chip's name does not fix the picture. The glass may show only some columns, be wired row by row or in
// turn, or be mounted the other way up. A device file says which, through guesses and a few keys.
#pragma once

#include "backends/families/ssd1306/commands.h"

namespace panelc::ssd1306 {

struct Traits {
  std::optional<int> column_offset;
  int row_offset = 0;
  bool com_sides_swapped = false;
  bool external_supply = false;
  Bytes start_up;
};

inline const Traits& traits(const Device& device) {
  return std::any_cast<const Traits&>(device.traits);
}

const KeyTable& own_keys();
void read_own_keys(KeyReader& keys, Device& device);

/// The registers' values under which the glass shows memory upright.
struct Glass {
  int first_column = 0;
  int row_offset = 0;
  int com_pins = 0;
  bool columns_reversed = false;
  bool rows_reversed = false;
  bool inverse = false;
};

Glass glass_of(const Device& device);

/// Whether the guess `glass_columns` has a bearing: the glass is narrower than the memory, and no key says
/// where it lies.
bool guesses_columns(const Device& device);

/// Whether a command only tunes the picture, so that a user may give it any value.
bool is_tuning(Chip chip, int code);

/// Every register, since a module without a reset pin keeps what an earlier program left there. The panel is
/// left off. Throws InputError if the device's `start_up` will not do.
Commands set_up_commands(const Device& device);

/// Gives a tuning register another value among such commands.
void retune(Commands& commands, const Command& tuning);

}  // namespace panelc::ssd1306
