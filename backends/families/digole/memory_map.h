// Where a Digole module keeps things, by its manual.
//
// A module has either a flash chip, or some 16 KB of its processor's own "internal" flash. In both the start
// screen is at address 0, and four font slots follow it:
//
//                  start screen    each font slot
//     internal     2046 bytes      3584 bytes, or 4096 before firmware 3.3
//     chip         64 KB           64 KB
#pragma once

#include "backends/families/digole/protocol/commands.h"

namespace panelc::digole {

inline constexpr char kFlash[] = "flash";
inline constexpr char kEeprom[] = "eeprom";

inline constexpr int kSector = 4096;  ///< The least that a chip erases.
inline constexpr int kBlock = 65536;
inline constexpr int kFontSlots = 4;
inline constexpr int kFirstUserFont = 200;   ///< The number by which SF chooses the first slot.
inline constexpr int kInternalFonts = 2048;  ///< The address of the first slot.
inline constexpr int kInternalStartScreen = 2046;

inline int slot_address(const Device& device, int slot) {
  if (has_flash_chip(device)) return kBlock * (slot + 1);
  return kInternalFonts + slot * (is_modern(device) ? 3584 : 4096);
}

inline int flash_size(const Device& device) {
  if (!is_graphic(device)) return 0;
  return has_flash_chip(device) ? traits(device).flash_chip : slot_address(device, kFontSlots);
}

inline int eeprom_size(const Device& device) {
  return is_modern(device) ? traits(device).eeprom : 0;
}

/// Before firmware 3.3, a module with a flash chip has neither font slots nor a start screen.
inline bool has_slots(const Device& device) {
  return is_graphic(device) && (!has_flash_chip(device) || is_modern(device));
}

/// Whether a host erases internal flash before it writes there.
inline bool erases_internal_flash(const Device& device) {
  return is_graphic(device) && !has_flash_chip(device) && firmware(device) >= kWritesAsNewest;
}

inline bool start_screen_is_bitmap(const Device& device) {
  return !is_modern(device) && !is_color(device);
}

}  // namespace panelc::digole
