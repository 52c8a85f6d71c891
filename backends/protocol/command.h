// Commands in the readable form that `panelc disasm` prints and that `panelc send` and `commands:` take:
//
//     FR 0 0 159 127          numbers are decimal, 0x hex or 'c'
//     TT "21\xB0C"            a payload as text...
//     DIM 0 0 8 2 <FF 81>     ...or as hex
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/bytes.h"
#include "core/base/diagnostics.h"
#include "core/stream/stream.h"

namespace panelc {

struct Command {
  std::string name;
  std::vector<int> operands;
  Bytes payload;

  /// How long it keeps the device busy, where its maker knows more than its bytes tell: the font of a text,
  /// or the content of a stored screen. It is no part of the command.
  std::optional<Duration> busy;

  bool operator==(const Command& other) const {
    return name == other.name && operands == other.operands && payload == other.payload;
  }
};

using Commands = std::vector<Command>;

/// Commands are parted by ';' or line breaks, and '#' starts a comment. Throws InputError.
Commands parse_commands(std::string_view text);

/// The reverse of parse_commands().
std::string to_string(const Command& command);

struct Operand {
  std::string_view name;
  int min = 0;
  int max = 255;
};

/// A row in a family's table of commands.
struct CommandSpec {
  std::string_view name;
  int code = 0;
  std::vector<Operand> operands;
  std::string_view summary;
  std::string_view payload;  ///< What the payload is called; empty if there is none.
  Duration busy{};           ///< How long the device needs afterwards, where that is fixed.
  int reply_size = 0;
};

/// "FR x1 y1 x2 y2"
std::string usage_of(const CommandSpec& spec);

/// Why the operands or the payload do not suit the command; empty if they do.
std::string operand_problem(const CommandSpec& spec, const Command& command);

/// The row with this code, or null.
const CommandSpec* find_code(std::span<const CommandSpec> specs, int code);

/// The code of a command in the table's spelling. kHostCode for `wait` and `raw`, which no table has.
int code_in(std::span<const CommandSpec> specs, const Command& command);
inline constexpr int kHostCode = INT32_MIN;

/// The code, then each operand as a byte: all that simple protocols need.
Bytes code_and_operands(const CommandSpec& spec, const Command& command);

}  // namespace panelc
