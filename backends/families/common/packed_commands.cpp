#include "backends/families/common/packed_commands.h"

#include <bit>

namespace panelc {
namespace {

int bits_of(const Operand& operand) {
  return 32 - std::countl_zero(static_cast<uint32_t>(operand.max));
}

}  // namespace

uint8_t pack_command(const CommandSpec& spec, const Command& command, int spare) {
  int bits = 0;
  for (size_t i = 0; i < spec.operands.size(); ++i)
    bits = bits << bits_of(spec.operands[i]) | command.operands[i];
  return low_byte(spec.code | bits << spare);
}

std::optional<Command> unpack_command(const CommandSpec& spec, uint8_t byte, int spare) {
  int below = spare;
  for (const Operand& operand : spec.operands) below += bits_of(operand);
  if (spec.code < 0 || byte >> below != low_byte(spec.code) >> below) return std::nullopt;

  Command command{std::string(spec.name)};
  for (const Operand& operand : spec.operands) {
    below -= bits_of(operand);
    command.operands.push_back(byte >> below & ((1 << bits_of(operand)) - 1));
  }
  return command;
}

}  // namespace panelc
