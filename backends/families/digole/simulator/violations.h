#pragma once

#include "backends/simulation/violation.h"

namespace panelc::digole {

inline constexpr ViolationKind kViolations[] = {
    {"blank-set", "FLMCS runs an address at which nothing is stored."},
    {"clear-waiting",
     "The input ends with CL, which a module carries out only once another command arrives."},
    {"endless-text", "The text of TT goes on for thousands of bytes without the zero that ends it."},
    {"junk-in-set",
     "A stored screen or start screen holds bytes that are no command. That can hang the module at every "
     "power-up."},
    {"lost-rotation", "CL comes straight after SD, and undoes it."},
    {"no-font", "Text is drawn in a font that is neither built in nor stored."},
    {"not-erased",
     "A write to the flash chip, or to internal flash from firmware 6.0, would have to set bits, which only "
     "an erase can do."},
    {"not-simulated",
     "The simulator does not know what the command shows, or does not hold its file, so a module may show "
     "more."},
    {"out-of-memory", "A read, write or erase passes the end of the flash or the EEPROM."},
    {"read-cancelled", "Input came before a read had been answered in full, which cancels the rest."},
    {"refused", "This model or firmware does not have the command, or not on this link or in this place."},
    {"short-bitmap", "The start screen of an old monochrome module has fewer bytes than the panel needs."},
    {"start-count",
     "The count at the head of an old start screen is larger than the start screen. Its byte order depends "
     "on the firmware."},
    {"stored-escape",
     "A stored screen spells a command as ESC and a number, which is known to work only live."},
    {"too-long", "A font or start screen is larger than its room, so the module refuses it."},
    {"unaligned-erase",
     "An erase covers part of a sector, which loses the rest or leaves noise on the screen."},
    {"wrong-size", "STCR gives the character adapter another size than its LCD has."},
    {"xon-not-read",
     "On I2C or SPI, input came before the XON of a write was read. The module freezes until it is."},
};

consteval DeclaredViolation own_violation(std::string_view name) {
  return {kViolations, name};
}

}  // namespace panelc::digole
