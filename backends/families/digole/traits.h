// What tells Digole modules apart besides their panel: the firmware, and the memory that is fitted. Both vary
// among modules that are sold as the same model, and the boot banner shows both.
#pragma once

#include "backends/device/device.h"

namespace panelc::digole {

/// From 495, a coordinate has another encoding on later firmware than on earlier.
inline constexpr int kLongestSide = 494;

/// Firmware versions, times ten, that changed something.
inline constexpr int kCountOrderInDoubt = 29;  ///< A start screen's count is low first before, high after.
inline constexpr int kHasBackground = 30;
inline constexpr int kOneCursor = 30;  ///< Before, text and graphics each had their own.
inline constexpr int kHasWindow = 30;
inline constexpr int kLengthOrderInDoubt = 30;  ///< The length after SSS is low first before, high from 3.3.
inline constexpr int kTextEndsOnlyAtZero = 31;
inline constexpr int kWindowTurns = 32;
inline constexpr int kModern = 33;             ///< A new form of stored sets, a new memory map, and EEPROM.
inline constexpr int kListensInSpiMode2 = 33;  ///< This version alone, by mistake.
inline constexpr int kNegativeOffsetsWork = 37;
inline constexpr int kHasDelay = 39;  ///< In this version DLY hangs the module, except on a UART.
inline constexpr int kHasEscapes = 40;
inline constexpr int kPicturesTakeModes = 40;

enum class Panel { kCharacters, kMono, kColor };

struct Traits {
  Panel panel = Panel::kMono;
  int firmware = 0;    ///< Times ten.
  int flash_chip = 0;  ///< In bytes; 0 for a module with only its processor's own flash.
  int eeprom = 0;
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

/// Whether SD leaves the draw window's numbers as they were, so that it must be set again.
inline bool window_stays_unturned(const Device& device) {
  return is_color(device) && firmware(device) >= kHasWindow && firmware(device) < kWindowTurns;
}

}  // namespace panelc::digole
