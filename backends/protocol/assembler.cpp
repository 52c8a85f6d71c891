#include "backends/protocol/assembler.h"

namespace panelc {
namespace {

enum HostCommand { kHostWait, kHostRaw };

/// The commands that the host carries out itself, whatever the family. Null for any other name.
const CommandSpec* host_command(std::string_view name) {
  static const CommandSpec specs[] = {{"wait", kHostWait, {{"milliseconds", 0, 600'000}}, "pause"},
                                      {"raw", kHostRaw, {}, "send bytes as they are", "bytes"}};
  return find_named(specs, name);
}

void append_transactions(Stream& stream, ByteView bytes, uint8_t address, Duration gap) {
  const size_t longest = gap > Duration::zero() ? kLongestPausedTransaction : kLongestTransaction;
  while (!bytes.empty()) {
    const size_t count = std::min(bytes.size(), longest);
    stream.emplace_back(Send{to_bytes(bytes.first(count)), Wire::kI2c, address});
    if (gap > Duration::zero()) stream.emplace_back(Wait{gap});
    bytes = bytes.subspan(count);
  }
}

}  // namespace

const CommandSpec& Assembler::spec(std::string_view name) const {
  const std::span<const CommandSpec> table = specs();
  if (const CommandSpec* const exact = find_named(table, name)) return *exact;
  for (const std::string& other : {to_lower(name), to_upper(name)}) {
    if (const CommandSpec* const found = find_named(table, other)) return *found;
    if (const CommandSpec* const found = host_command(other)) return *found;
  }
  for (const CommandSpec& row : table) {
    if (to_lower(row.name) == to_lower(name)) return row;
  }
  const auto near = closest_match(name, names_in(table));
  throw InputError(
      "{} has no command '{}'; {}", device_.name, name,
      near ? fmt::format("did you mean '{}'?", *near) : "'panelc devices NAME --commands' lists them");
}

Command Assembler::checked(Command command, Dialect dialect) const {
  const CommandSpec& row = spec(command.name);
  command.name = row.name;
  std::string problem = operand_problem(row, command);
  if (problem.empty() && !host_command(row.name)) problem = refusal(row, dialect);
  if (problem.empty() && host_command(row.name) && dialect != Dialect::kLive) {
    problem = fmt::format("'{}' is done by the host, so it cannot be stored; set 'store: false'", row.name);
  }
  if (!problem.empty()) throw InputError("{}", problem);
  return command;
}

Stream Assembler::assemble(const Commands& commands, bool compact) const {
  Commands all;
  all.reserve(commands.size());
  for (const Command& written : commands) all.push_back(checked(written, Dialect::kLive));
  return for_link(encode(all, compact));
}

std::optional<Event> Assembler::host_event(const Command& command) {
  const CommandSpec* const of_host = host_command(command.name);
  if (!of_host) return std::nullopt;
  if (of_host->code == kHostRaw) return Send{command.payload};
  return Wait{std::chrono::milliseconds(command.operands[0])};
}

Bytes Assembler::store(const Commands&, Dialect) const {
  throw InputError("{} cannot store commands; send them live", device_.name);
}

std::string Assembler::describe_reply(const Command&, ByteView reply) const {
  return reply.size() == 1 ? fmt::format("{0} (0x{0:02X})", reply[0]) : to_hex(reply);
}

Stream Assembler::for_link(const Stream& stream) const {
  Stream framed;
  for (const Event& event : stream) {
    if (const auto* const send = std::get_if<Send>(&event)) {
      std::ranges::move(recast(*send), std::back_inserter(framed));
    } else if (settings_.link == LinkKind::kUart || !std::holds_alternative<SetBaud>(event)) {
      framed.push_back(event);
    }
  }
  return framed;
}

Stream Assembler::recast(const Send& send) const {
  Stream stream;
  if (settings_.link == LinkKind::kUart) {
    stream.emplace_back(Send{send.bytes});
  } else if (settings_.link == LinkKind::kSpi) {
    stream.emplace_back(Send{send.bytes, send.wire == Wire::kSpiData ? Wire::kSpiData : Wire::kSpiCommand});
  } else {
    append_transactions(stream, send.bytes, low_byte(settings_.i2c_address), i2c_gap());
  }
  return stream;
}

}  // namespace panelc
