// The HD44780, which sits behind every character display that we drive: 5x8 dots a cell, a ROM of
// characters, and eight custom ones.
#pragma once

#include <array>

#include "backends/device/device.h"
#include "backends/lettering/builtin_font.h"
#include "backends/protocol/command.h"

namespace panelc {

inline constexpr int kCustomCharacters = 8;
inline constexpr Size kCellPitch{6, 9};

// Instructions of the controller. The last two carry an address in their low bits.
inline constexpr int kClearDisplay = 0x01;
inline constexpr int kSetDotAddress = 0x40;  ///< Data then goes to the rows of the custom characters.
inline constexpr int kSetCellAddress = 0x80;

/// The characters of the device's ROM, by its `character_rom` guess.
const CodeMap& character_rom(const Device& device);

/// Whether the two ROMs that modules come with differ at this code.
bool depends_on_rom(uint8_t code);

/// A custom character as the controller takes it: a byte a row, in the low five bits.
Bytes pack_dots(const Mask& dots);
Mask unpack_dots(ByteView rows);

/// The controller's memory, and what it shows.
class CharacterLcd {
 public:
  explicit CharacterLcd(const Device& device);

  void clear();

  /// Writes at the cursor and moves on, to the next row at the end of one.
  void put(uint8_t code);

  /// The panel's dots, with a gap around each cell.
  Image draw(bool lit = true) const;

  /// A line a row, with custom characters as ⓪ to ⑦.
  std::string text() const;

  Grid<uint8_t> codes;  ///< 0 to 15 are the custom characters, twice over.
  std::array<Mask, kCustomCharacters> custom;
  Point cursor;

 private:
  char32_t character_of(uint8_t code) const;

  const Device* device_;
};

}  // namespace panelc
