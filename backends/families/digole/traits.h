// What tells Digole modules apart besides their panel: the firmware, and the memory that is fitted. Both vary
// among modules that are sold as the same model, and the boot banner shows both.
#pragma once

#include "backends/device/device.h"

namespace panelc::digole {

/// Up to here, every firmware spells a coordinate alike.
inline constexpr int kLongestSide = 494;

/// Firmware versions, times ten, that changed something.
inline constexpr int kCountOrderInDoubt = 29;  ///< A start screen's count is low first before, high after.
inline constexpr int kHasBackground = 30;
inline constexpr int kOneCursor = 30;  ///< Before, text and graphics each had their own.
inline constexpr int kHasWindow = 30;
inline constexpr int kLengthOrderInDoubt = 30;  ///< The length after SSS is low first before, high from 3.3.
inline constexpr int kTextEndsOnlyAtZero = 31;
inline constexpr int kMonoHasWindow = 32;
inline constexpr int kStretchesClock = 32;
inline constexpr int kWindowTurns = 33;        ///< The manual says 3.2 in one place and 3.3 in another.
inline constexpr int kModern = 33;             ///< A new form of stored sets, a new memory map, and EEPROM.
inline constexpr int kListensInSpiMode2 = 33;  ///< This version alone, by mistake.
inline constexpr int kNegativeOffsetsWork = 37;
inline constexpr int kHasDelay = 39;  ///< In this version DLY hangs the module, except on a UART.
inline constexpr int kHasEscapes = 40;
inline constexpr int kPicturesTakeModes = 40;
inline constexpr int kCopiesToBackground = 40;
/// From here on, writing suits every later version too, since users often leave the default.
inline constexpr int kWritesAsNewest = 40;
inline constexpr int kNeedsErasing = 60;  ///< Internal flash no longer takes a write over old bytes.
inline constexpr int kNewestWithoutChip =
    62;  ///< Matches the vendor's library of 2023, as 7.0 does with a chip.
inline constexpr int kHasFiles = 70;
inline constexpr int kErasesSlotsItself = 70;

enum class Panel { kCharacters, kMono, kColor };

/// How long a module takes for a pixel, or the character adapter for a cell, in nanoseconds.
struct Speed {
  int fill = 0;
  int text = 0;  ///< Also of lines and outlines, which are plotted a pixel at a time too.
  int picture = 0;
};

struct Traits {
  Panel panel = Panel::kMono;
  int firmware = 0;    ///< Times ten.
  int flash_chip = 0;  ///< In bytes; 0 for a module with only its processor's own flash.
  int eeprom = 0;
  Speed speed;
  bool touch_panel = false;
};

const KeyTable& own_keys();
void read_own_keys(KeyReader& keys, Device& device);

/// "4.0"
std::string firmware_name(int version);

inline const Traits& traits(const Device& device) {
  return std::any_cast<const Traits&>(device.traits);
}

inline int firmware(const Device& device) {
  return traits(device).firmware;
}

inline bool is_modern(const Device& device) {
  return firmware(device) >= kModern;
}

inline bool has_flash_chip(const Device& device) {
  return traits(device).flash_chip > 0;
}

inline bool is_graphic(const Device& device) {
  return traits(device).panel != Panel::kCharacters;
}

inline bool is_color(const Device& device) {
  return traits(device).panel == Panel::kColor;
}

inline bool has_three_byte_coordinates(const Device& device) {
  return firmware(device) >= (has_flash_chip(device) ? kHasFiles : kNewestWithoutChip);
}

/// Whether commands may be spelt as ESC and a number. No vendor's library does so, so the user must have seen
/// it work.
inline bool takes_escapes(const Device& device) {
  return firmware(device) >= kHasEscapes && device.guess("escape_opcodes").is("understood");
}

/// The first firmware that has a draw window on this kind of panel.
inline int first_with_window(const Device& device) {
  return is_color(device) ? kHasWindow : kMonoHasWindow;
}

/// Whether SD leaves the draw window's numbers as they were, so that it must be set again.
inline bool window_stays_unturned(const Device& device) {
  return firmware(device) >= first_with_window(device) && firmware(device) < kWindowTurns;
}

}  // namespace panelc::digole
