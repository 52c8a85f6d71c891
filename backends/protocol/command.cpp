#include "backends/protocol/command.h"

#include <algorithm>

#include "core/text/strings.h"

namespace panelc {
namespace {

bool is_printable(uint8_t byte) {
  return byte >= 0x20 && byte < 0x7F;
}

class CommandParser {
 public:
  explicit CommandParser(std::string_view text) : rest_(text) {}

  Commands read() {
    Commands commands;
    bool within = false;
    while (!rest_.empty()) {
      const char next = rest_[0];
      if (next == '#') {
        take(rest_.find('\n'));
      } else if (kSeparators.find(next) != std::string_view::npos) {
        within = within && next != ';' && next != '\n';
        take(1);
      } else if (!within) {
        commands.push_back({std::string(word())});
        within = true;
      } else {
        read_argument(commands.back());
      }
    }
    return commands;
  }

 private:
  static constexpr std::string_view kSeparators = " \t\r,;\n";

  std::string_view take(size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view word() { return take(rest_.find_first_of(kSeparators)); }

  void read_argument(Command& command) {
    if (rest_[0] == '"') {
      read_text(command);
    } else if (rest_[0] == '<') {
      read_hex(command);
    } else if (rest_.size() >= 3 && rest_[0] == '\'' && rest_[2] == '\'') {
      command.operands.push_back(static_cast<uint8_t>(take(3)[1]));
    } else {
      read_number(command);
    }
  }

  void read_hex(Command& command) {
    const size_t end = rest_.find('>');
    const auto bytes =
        end == std::string_view::npos ? std::nullopt : parse_hex_bytes(rest_.substr(1, end - 1));
    if (!bytes) {
      throw InputError("{} has a bad payload; write pairs of hex digits with spaces between, as in <0A FF>",
                       command.name);
    }
    append(command.payload, *bytes);
    take(end + 1);
  }

  void read_number(Command& command) {
    const std::string_view text = word();
    const auto number = parse_integer(text);
    if (!number || std::abs(*number) > INT32_MAX) {
      throw InputError("'{}' after {} is not a number; put text in double quotes, and ';' between commands",
                       text, command.name);
    }
    command.operands.push_back(static_cast<int>(*number));
  }

  void read_text(Command& command) {
    for (take(1); !rest_.starts_with('"');) {
      if (rest_.empty()) throw InputError("the text after {} has no closing quote; add one", command.name);
      const auto byte = static_cast<uint8_t>(take(1)[0]);
      if (byte >= 0x80) {
        throw InputError(
            "the text after {} is not ASCII; write the device's own code, as in \\xB0, or use a "
            "'text' item",
            command.name);
      }
      command.payload.push_back(byte == '\\' ? read_escape() : byte);
    }
    take(1);
  }

  uint8_t read_escape() {
    const std::string_view letter = take(1);
    if (letter == "n") return '\n';
    if (letter == "r") return '\r';
    if (letter == "\\" || letter == "\"") return letter[0];
    const auto byte = letter == "x" ? parse_hex_bytes(take(2)) : std::nullopt;
    if (!byte || byte->empty()) {
      throw InputError("unknown escape '\\{}'; use \\n, \\r, \\\\, \\\" or \\xHH", letter);
    }
    return byte->front();
  }

  std::string_view rest_;
};

/// As text if three quarters of it can be read as such, and otherwise as hex.
std::string payload_text(ByteView payload) {
  if (4 * std::ranges::count_if(payload, is_printable) < 3 * count_of(payload)) {
    return '<' + to_hex(payload) + '>';
  }
  std::string text = "\"";
  for (const uint8_t byte : payload) {
    if (byte == '"' || byte == '\\') text += '\\';
    text += is_printable(byte) ? std::string(1, static_cast<char>(byte)) : fmt::format("\\x{:02X}", byte);
  }
  return text + '"';
}

}  // namespace

Commands parse_commands(std::string_view text) {
  return CommandParser(text).read();
}

std::string to_string(const Command& command) {
  std::string text = command.name;
  for (const int operand : command.operands) text += fmt::format(" {}", operand);
  return command.payload.empty() ? text : text + ' ' + payload_text(command.payload);
}

std::string usage_of(const CommandSpec& spec) {
  std::string usage(spec.name);
  for (const Operand& operand : spec.operands) usage.append(" ").append(operand.name);
  return spec.payload.empty() ? usage : fmt::format("{} <{}>", usage, spec.payload);
}

std::string operand_problem(const CommandSpec& spec, const Command& command) {
  if (command.operands.size() != spec.operands.size() || (spec.payload.empty() && !command.payload.empty())) {
    return fmt::format("{} takes {}{}; write '{}'", spec.name, counted(count_of(spec.operands), "number"),
                       spec.payload.empty() ? " and no payload" : "", usage_of(spec));
  }
  for (size_t i = 0; i < spec.operands.size(); ++i) {
    const Operand& operand = spec.operands[i];
    if (command.operands[i] >= operand.min && command.operands[i] <= operand.max) continue;
    return fmt::format("{} of {} is {}; use {} to {}", operand.name, spec.name, command.operands[i],
                       operand.min, operand.max);
  }
  return {};
}

const CommandSpec* find_code(std::span<const CommandSpec> specs, int code) {
  const auto found = std::ranges::find(specs, code, &CommandSpec::code);
  return found == specs.end() ? nullptr : &*found;
}

int code_in(std::span<const CommandSpec> specs, const Command& command) {
  const CommandSpec* const spec = find_named(specs, command.name);
  return spec ? spec->code : kHostCode;
}

Bytes code_and_operands(const CommandSpec& spec, const Command& command) {
  Bytes bytes{low_byte(spec.code)};
  for (const int operand : command.operands) bytes.push_back(low_byte(operand));
  return bytes;
}

}  // namespace panelc
