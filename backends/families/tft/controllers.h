// Where the five controllers differ from one another, as a table. What differs between two modules with the
// same controller is in traits.h.
#pragma once

#include "backends/families/tft/commands.h"

namespace panelc::tft {

/// Which registers of the maker's own can turn the picture or its colours round.
enum class Reversing {
  kNone,
  kByC0,       ///< ST7789
  kByB6,       ///< ILI9488, GC9A01
  kByB6AndF6,  ///< ILI9341
};

struct Controller {
  std::string_view name;
  std::vector<Depth> depths;  ///< Those that it takes on SPI.
  Reversing reversing = Reversing::kNone;

  /// How long it takes no command after a software reset, or after it was told to wake.
  Duration recovery = std::chrono::milliseconds(5);

  /// Whether it can be woken soon after a software reset that found it asleep.
  bool resets_quickly_asleep = false;

  /// Where the glass maker chooses the size of the memory by pins, the largest that there is.
  std::optional<Size> largest_memory;

  bool is_tuned_awake = false;       ///< Drivers send the start-up table after waking it, and not before.
  bool has_later_commands = true;    ///< Its datasheet has scrolling and `more-pixels`.
  bool takes_software_reset = true;  ///< Otherwise drivers avoid it.
  bool needs_table = false;          ///< It does not work until kUnlock and its maker's table were sent.
  bool needs_whole_window = false;   ///< Columns and rows must be set together.

  bool takes(Depth depth) const { return std::ranges::count(depths, depth) > 0; }
};

std::span<const Controller> controllers();

/// The two commands that open the GC9A01's own registers.
inline constexpr uint8_t kUnlock[] = {0xFE, 0xEF};

/// What the maker's registers do to the picture, against their values after a reset. Start-up tables set
/// them in passing, which is why one library's table mirrors the picture under another's address mode.
struct Reversals {
  int address_mode = 0;  ///< Each of these bits inverts that of the address mode.
  bool columns = false;  ///< The glass is driven from the memory's other side.
  bool rows = false;
  bool colors = false;  ///< It inverts the inversion.

  /// Takes note of a command, if it is one of those. Its arguments need not be complete.
  void note(const Controller& controller, uint8_t opcode, ByteView arguments);
};

}  // namespace panelc::tft
