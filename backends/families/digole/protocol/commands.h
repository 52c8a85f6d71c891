// Digole's commands: a few capital letters, then binary operands.
//
// A coordinate takes one byte up to 254, and otherwise FF and the rest. From firmware 4.0 the letters can be
// replaced by ESC and a number. Inside a stored set, pictures have no position and are drawn at the cursor,
// and FF in place of a command ends the set.
#pragma once

#include "backends/families/digole/traits.h"
#include "backends/protocol/assembler.h"

namespace panelc::digole {

inline constexpr uint8_t kEscape = 0x1B;
inline constexpr uint8_t kEndOfSet = 0xFF;
inline constexpr uint8_t kXon = 17;
inline constexpr int kLargestCoordinate = 510;
inline constexpr int kChunk = 64;

/// The table for a model. BGC has an operand only from firmware 3.3.
std::span<const CommandSpec> command_specs(const Device& device);

/// Why the model cannot take the command in that place; empty if it can.
std::string refusal(const CommandSpec& spec, const Device& device, Dialect dialect);

/// The format of a picture command's pixels.
std::optional<PixelFormat> picture_format(std::string_view name);

/// How long drawing keeps the module busy. Users report 40 to 50 ms for CL; fills are taken to go by area.
Duration drawing_time(const Command& command, const Device& device);

/// What varies in how commands are spelt.
struct Grammar {
  Grammar(const Device& device, Dialect dialect);

  /// Whether the command leaves out its first two operands and goes by the cursor.
  bool at_cursor(std::string_view name) const;

  const Device* device;
  Dialect dialect;
  bool escaped_coordinates = true;
  bool relative_corners = false;
  bool start_length_low_first = false;
};

/// A command's bytes up to its payload.
Bytes encode_head(const CommandSpec& spec, const Command& command, const Grammar& grammar, bool compact);

/// All of its bytes.
Bytes encode_command(const CommandSpec& spec, const Command& command, const Grammar& grammar, bool compact);

}  // namespace panelc::digole
