#include "backends/families/lumex/commands.h"

namespace panelc::lumex {
namespace {

using namespace std::chrono_literals;

bool is_text(ByteView bytes) {
  return std::ranges::all_of(bytes, [](uint8_t byte) { return byte >= 0x20 && byte <= 0x7F; });
}

/// Frames and plain text have no opcode, so each must not look like anything else.
void check_bare(const Command& command, const Device& device, bool hex_mode) {
  const Bytes& bytes = command.payload;
  const bool frame_sized =
      bytes.size() == frame_size(device, true) || bytes.size() == frame_size(device, false);
  if (command.name == "plain") {
    if (bytes.empty() || !is_text(bytes) || looks_like_at(bytes) || frame_sized) {
      throw InputError("this text would be taken for a command or a frame; send it with 'text'");
    }
    return;
  }
  const size_t size = frame_size(device, command.name == "frame");
  if (bytes.size() != size) {
    throw InputError("{} takes exactly {} bytes, not {}, or it would be shown as text; correct the payload",
                     command.name, size, bytes.size());
  }
  if (looks_like_at(bytes) || (hex_mode && find_code(command_specs(), bytes[0]))) {
    throw InputError("this frame starts as a command does; change its first byte");
  }
}

void check_text(const Command& command, const Device& device) {
  const size_t most = command.name.ends_with("char") ? 1 : device.size.width / kCell.width;
  if (command.payload.empty() || command.payload.size() > most || !is_text(command.payload)) {
    throw InputError("{} takes 1 to {} ASCII characters; shorten the text", command.name, most);
  }
}

Bytes at_form(const CommandSpec& spec, const Command& command) {
  std::vector<std::string> arguments;
  for (const int operand : command.operands) arguments.push_back(std::to_string(operand));
  if (!spec.payload.empty()) arguments.emplace_back(as_text(command.payload));
  return to_bytes(fmt::format("AT{:02x}=({})", spec.code, join(arguments, ",")));
}

}  // namespace

std::span<const CommandSpec> command_specs() {
  constexpr Operand x{"x"}, y{"y"}, x2{"x2"}, y2{"y2"}, color{"color"}, size{"size"}, step{"milliseconds"};
  constexpr Operand line{"line", 0, 7}, column{"column", 0, 31};
  static const CommandSpec specs[] = {
      {"frame", -1, {}, "a byte for each pixel, 768 in all", "pixels"},
      {"mono-frame", -2, {}, "a bit for each pixel, 96 bytes in all", "pixels"},
      {"plain", -3, {}, "text without a command, which replaces the screen", "text"},
      {"char", 0x80, {line, column}, "write a character", "text"},
      {"text", 0x81, {line, column}, "write text", "text"},
      {"color-char", 0xE0, {line, column, color}, "write a character in a colour", "text"},
      {"color-text", 0xE1, {line, column, color}, "write text in a colour", "text"},
      {"pattern", 0x84, {x, y, {"number", 0, 12}}, "draw a built-in 8x8 pattern"},
      {"line", 0x90, {x, y, x2, y2, color}, "draw a line"},
      {"rectangle", 0x91, {x, y, x2, y2, color}, "draw a rectangle"},
      {"fill-rectangle", 0x92, {x, y, x2, y2, color}, "fill a rectangle"},
      {"square", 0x93, {x, y, size, color}, "draw a square"},
      {"circle", 0x94, {x, y, {"radius"}, color}, "draw a circle"},
      {"fill-circle", 0x95, {x, y, {"radius"}, color}, "fill a circle"},
      {"triangle-up", 0x96, {x, y, size, color}, "draw a triangle from its tip"},
      {"fill-triangle-up", 0x97, {x, y, size, color}, "fill it"},
      {"triangle-down", 0x98, {x, y, size, color}, "draw a triangle from its tip"},
      {"fill-triangle-down", 0x99, {x, y, size, color}, "fill it"},
      {"triangle-left", 0x9A, {x, y, size, color}, "draw a triangle from its tip"},
      {"fill-triangle-left", 0x9B, {x, y, size, color}, "fill it"},
      {"triangle-right", 0x9C, {x, y, size, color}, "draw a triangle from its tip"},
      {"fill-triangle-right", 0x9D, {x, y, size, color}, "fill it"},
      {"pixel", 0x9E, {x, y}, "set a pixel to the current colour"},
      {"clear-pixel", 0x9F, {x, y}, "clear a pixel"},
      {"color-pixel", 0xEE, {x, y, color}, "set a pixel to a colour"},
      {"show-up", 0xA0, {step}, "show the picture row by row"},
      {"show-down", 0xA1, {step}, "show the picture row by row"},
      {"show-left", 0xA2, {step}, "show the picture column by column"},
      {"show-right", 0xA3, {step}, "show the picture column by column"},
      {"erase-up", 0xA4, {step}, "erase the picture row by row"},
      {"erase-down", 0xA5, {step}, "erase the picture row by row"},
      {"erase-left", 0xA6, {step}, "erase the picture column by column"},
      {"erase-right", 0xA7, {step}, "erase the picture column by column"},
      {"show-outward", 0xA8, {step}, "show the picture from the middle"},
      {"show-inward", 0xA9, {step}, "show the picture from the edges"},
      {"erase-outward", 0xAA, {step}, "erase the picture from the middle"},
      {"erase-inward", 0xAB, {step}, "erase the picture from the edges"},
      {"clear", 0xD0, {}, "clear the memory"},
      {"show", 0xD1, {}, "show the memory"},
      {"scroll-up", 0xD2, {step}, "scroll the whole picture"},
      {"scroll-down", 0xD3, {step}, "scroll the whole picture"},
      {"scroll-left", 0xD4, {step}, "scroll the whole picture"},
      {"scroll-right", 0xD5, {step}, "scroll the whole picture"},
      {"scroll-area-up", 0xD6, {x, y, x2, y2, step}, "scroll an area"},
      {"scroll-area-down", 0xD7, {x, y, x2, y2, step}, "scroll an area"},
      {"scroll-area-left", 0xD8, {x, y, x2, y2, step}, "scroll an area"},
      {"scroll-area-right", 0xD9, {x, y, x2, y2, step}, "scroll an area"},
      {"background", 0xEC, {color}, "set the background colour"},
      {"color", 0xEF, {color}, "set the current colour"},
      {"off", 0xF0, {}, "switch off"},
      {"on", 0xF1, {}, "switch on"},
      {"brightness", 0xF2, {{"level", 0, 3}}, "set the brightness"},
      {"mode", kModeCode, {{"at", 0, 1}}, "0 for hex commands, 1 for AT commands"},
      {"layout", 0xF7, {{"mode"}}, "choose how modules are chained; 0 is one"},
  };
  return specs;
}

const BuiltinFont& own_font() {
  static const BuiltinFont font = [] {
    BuiltinFont made = make_5x7_font({});
    made.grid = kCell;
    return made;
  }();
  return font;
}

bool looks_like_at(ByteView burst) {
  return to_lower(as_text(burst).substr(0, 2)) == "at";
}

Duration animation_time(const CommandSpec& spec, const Command& command, const Device& device) {
  if (spec.operands.empty() || spec.operands.back().name != "milliseconds") return {};
  const bool by_rows = spec.name.ends_with("-up") || spec.name.ends_with("-down");
  const int steps = by_rows ? device.size.height : device.size.width / (spec.name.ends_with("ward") ? 2 : 1);
  return steps * std::chrono::milliseconds(command.operands.back());
}

Stream LumexAssembler::encode(const Commands& commands, bool) const {
  Stream stream;
  bool hex_mode = false;
  for (const Command& command : commands) {
    const CommandSpec& row = spec(command.name);
    Bytes bytes = command.payload;
    if (row.code < 0) {
      check_bare(command, device_, hex_mode);
    } else {
      if (!row.payload.empty()) check_text(command, device_);
      bytes = hex_mode ? code_and_operands(row, command) : at_form(row, command);
      if (hex_mode) append(bytes, command.payload);
    }
    stream.emplace_back(Send{std::move(bytes)});
    // Nobody knows whether plain text is acknowledged.
    if (row.name == "plain") {
      stream.emplace_back(Wait{100ms});
      continue;
    }
    // Nor whether 'E' comes before an animation or after it, so its time is waited out first.
    const Duration animation = animation_time(row, command, device_);
    if (animation > 0ms) stream.emplace_back(Wait{animation});
    stream.insert(stream.end(), {Await{kReady}, Wait{row.name == "color" ? 10ms : kAfterReady}});
    if (row.code == kModeCode) hex_mode = command.operands[0] == 0;
  }
  return stream;
}

}  // namespace panelc::lumex
