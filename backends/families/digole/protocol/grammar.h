// How Digole's commands are spelt as bytes. The encoder and the decoder both go by this.
//
// A coordinate takes one byte up to 254, and otherwise FF and the rest. The newest firmware takes three
// from 495: FF, F0 plus the high bits, and the low byte. Other numbers go high byte first. By the manual,
// from firmware 4.0 the letters can be replaced by ESC and a number.
//
// A module can also run a "command set" from its flash. There pictures have no position and are drawn at the
// cursor, and FF in place of a command ends the set. The manual's two editions give different rules for sets,
// and leave some byte orders open; those are guesses in digole.yaml.
#pragma once

#include "backends/families/digole/protocol/commands.h"

namespace panelc::digole {

/// A coordinate from this on takes two bytes.
inline constexpr int kLongCoordinate = 255;

/// After FF, a byte from this on starts a three-byte coordinate, on firmware that has those.
inline constexpr int kThreeByteMark = 0xF0;

/// No source gives a limit. This one keeps the decoder from waiting for ever for a name's end.
inline constexpr int kLongestFileName = 32;

/// What varies with the firmware, and with where the commands run.
struct Grammar {
  Grammar(const Device& device, Dialect dialect);

  /// Whether the command leaves out its first two operands and goes by the cursor.
  bool at_cursor(Id id) const;

  /// The byte order of the length before the command's payload.
  bool length_is_low_first(Id id) const;

  const Device* device;
  Dialect dialect;
  bool escaped_coordinates = true;
  bool relative_corners = false;
  bool own_positions = true;  ///< Whether every command says where it draws.
  bool start_length_low_first = false;
};

/// The letters that start a command. They are its name, except that LTR is our name for LT in a stored set.
std::string_view letters_of(const CommandSpec& spec);

/// ESC and the command's number, and its last letter where several commands share the number.
std::string escaped_opcode(const CommandSpec& spec);

/// The bytes of an operand that is no coordinate.
int operand_size(const Operand& operand);

/// The bytes of the length before a payload; 0 if the command has no such length.
int length_size(Id id);

/// Whether the code ends the text of TT.
bool ends_text(int code, const Device& device);

// SLCD names the chip of an LCD. Chip 4 is followed by its levels. Chips 2 and 3 are ST7565s and may be
// followed by a set-up, of which only the first byte tells whether it is there.
inline constexpr int kFirstChipWithSetup = 2;
inline constexpr int kChipWithLevels = 4;
inline constexpr int kLevelCount = 3;
inline constexpr int kSetupSize = 8;

inline bool starts_setup(int byte) {
  return byte == 0xA6 || byte == 0xA7;
}

/// The part of the payload that is sent last: all of it but the names of files.
ByteView data_of(const Command& command);

/// A command's bytes up to its data.
Bytes encode_head(const CommandSpec& spec, const Command& command, const Grammar& grammar, bool compact);

/// All of its bytes.
Bytes encode_command(const CommandSpec& spec, const Command& command, const Grammar& grammar, bool compact);

}  // namespace panelc::digole
