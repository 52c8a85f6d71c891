// Commands of one byte, whose operands are its low bits: 0xB0 + page, or 0x08 + 4 on + 2 cursor + blink.
//
// The operands stand side by side, the first one highest, and each has as many bits as its range needs.
#pragma once

#include "backends/protocol/command.h"

namespace panelc {

/// `spare` bits below the last operand mean nothing.
uint8_t pack_command(const CommandSpec& spec, const Command& command, int spare = 0);

/// Nothing if the byte is another command. An operand may come out above its range.
std::optional<Command> unpack_command(const CommandSpec& spec, uint8_t byte, int spare = 0);

}  // namespace panelc
