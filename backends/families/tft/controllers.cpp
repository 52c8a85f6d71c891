#include "backends/families/tft/controllers.h"

namespace panelc::tft {
namespace {

/// The ST7789's LCMCTRL.
void note_c0(Reversals& reversals, uint8_t value) {
  constexpr int kAfterReset = 0x2C;
  const int changed = value ^ kAfterReset;
  reversals.address_mode = (changed & 0x40 ? kRowsReversed : 0) | (changed & 0x20 ? kBlueFirst : 0) |
                           (changed & 0x08 ? kColumnsReversed : 0) | (changed & 0x02 ? kAxesExchanged : 0);
  reversals.colors = (changed & 0x10) != 0;
}

/// The second argument of Display Function Control.
void note_b6(Reversals& reversals, Reversing reversing, uint8_t value) {
  reversals.rows = (value & 0x40) != 0;
  reversals.columns = (value & 0x20) != 0;
  // The ILI9341 starts with this bit set, for a crystal that is white at rest.
  if (reversing == Reversing::kByB6AndF6) reversals.colors = (value & 0x80) == 0;
}

}  // namespace

std::span<const Controller> controllers() {
  using enum Depth;
  using enum Reversing;
  // For want of datasheets, the last two have the times of the ILI9341.
  static const Controller all[] = {
      {.name = "st7735",
       .depths = {k444, k565, k666},
       .recovery = std::chrono::milliseconds(120),
       .largest_memory = Size{132, 162},
       .is_tuned_awake = true,
       .has_later_commands = false},
      {.name = "st7789", .depths = {k444, k565, k666}, .reversing = kByC0},
      {.name = "ili9341", .depths = {k565, k666}, .reversing = kByB6AndF6, .resets_quickly_asleep = true},
      {.name = "ili9488", .depths = {k666}, .reversing = kByB6, .resets_quickly_asleep = true},
      {.name = "gc9a01",
       .depths = {k565, k666},
       .reversing = kByB6,
       .resets_quickly_asleep = true,
       .takes_software_reset = false,
       .needs_table = true,
       .needs_whole_window = true},
  };
  return all;
}

void Reversals::note(const Controller& controller, uint8_t opcode, ByteView arguments) {
  const Reversing reversing = controller.reversing;
  const bool has_b6 = reversing == Reversing::kByB6 || reversing == Reversing::kByB6AndF6;
  if (opcode == 0xC0 && reversing == Reversing::kByC0 && !arguments.empty()) note_c0(*this, arguments[0]);
  if (opcode == 0xB6 && has_b6 && arguments.size() >= 2) note_b6(*this, reversing, arguments[1]);
  if (opcode == 0xF6 && reversing == Reversing::kByB6AndF6 && !arguments.empty()) {
    address_mode = arguments[0] & (kRowsReversed | kColumnsReversed | kAxesExchanged | kBlueFirst);
  }
}

}  // namespace panelc::tft
