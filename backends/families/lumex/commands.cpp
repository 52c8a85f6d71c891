#include "backends/families/lumex/commands.h"

namespace panelc::lumex {
namespace {

using namespace std::chrono_literals;

// What the one known driver waits between choosing a colour and text.
constexpr Duration kAfterColor = 10ms;
// No source gives a time. A shorter one risks that the next burst runs on as more text.
constexpr Duration kAfterPlainText = 100ms;

bool is_text(ByteView bytes) {
  return std::ranges::all_of(bytes, [](uint8_t byte) { return byte >= 0x20 && byte <= 0x7F; });
}

/// Frames and plain text have no opcode, so each must not look like anything else.
void check_bare(const Command& command, const Device& device, bool hex_mode) {
  const Bytes& bytes = command.payload;
  const bool frame_sized =
      bytes.size() == frame_size(device, true) || bytes.size() == frame_size(device, false);
  if (code_of(command) == kPlain) {
    if (bytes.empty() || !is_text(bytes) || looks_like_at(bytes) || frame_sized) {
      throw InputError("this text would be taken for a command or a frame; send it with 'text'");
    }
    return;
  }
  const size_t size = frame_size(device, code_of(command) == kFrame);
  if (bytes.size() != size) {
    throw InputError("{} takes exactly {} bytes, not {}, or it would be shown as text; correct the payload",
                     command.name, size, bytes.size());
  }
  if (looks_like_at(bytes) || (hex_mode && find_code(command_specs(), bytes[0]))) {
    throw InputError("this frame starts as a command does; change its first byte");
  }
}

void check_text(const Command& command, const Device& device) {
  const int code = code_of(command);
  const size_t most = code == kChar || code == kColorChar ? 1 : device.size.width / kCell.width;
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
      {"frame", kFrame, {}, "a byte for each pixel, 768 in all", "pixels"},
      {"mono-frame", kMonoFrame, {}, "a bit for each pixel, 96 bytes in all", "pixels"},
      {"plain", kPlain, {}, "text without a command, which replaces the screen", "text"},
      {"char", kChar, {line, column}, "write a character", "text"},
      {"text", kText, {line, column}, "write text", "text"},
      {"color-char", kColorChar, {line, column, color}, "write a character in a colour", "text"},
      {"color-text", kColorText, {line, column, color}, "write text in a colour", "text"},
      {"pattern", kPattern, {x, y, {"number", 0, 12}}, "draw a built-in 8x8 pattern"},
      {"line", kLine, {x, y, x2, y2, color}, "draw a line"},
      {"rectangle", kRectangle, {x, y, x2, y2, color}, "draw a rectangle"},
      {"fill-rectangle", kFillRectangle, {x, y, x2, y2, color}, "fill a rectangle"},
      {"square", kSquare, {x, y, size, color}, "draw a square"},
      {"circle", kCircle, {x, y, {"radius"}, color}, "draw a circle"},
      {"fill-circle", kFillCircle, {x, y, {"radius"}, color}, "fill a circle"},
      {"triangle-up", kTriangleUp, {x, y, size, color}, "draw a triangle from its tip"},
      {"fill-triangle-up", kFillTriangleUp, {x, y, size, color}, "fill it"},
      {"triangle-down", kTriangleDown, {x, y, size, color}, "draw a triangle from its tip"},
      {"fill-triangle-down", kFillTriangleDown, {x, y, size, color}, "fill it"},
      {"triangle-left", kTriangleLeft, {x, y, size, color}, "draw a triangle from its tip"},
      {"fill-triangle-left", kFillTriangleLeft, {x, y, size, color}, "fill it"},
      {"triangle-right", kTriangleRight, {x, y, size, color}, "draw a triangle from its tip"},
      {"fill-triangle-right", kFillTriangleRight, {x, y, size, color}, "fill it"},
      {"pixel", kPixel, {x, y}, "set a pixel to the current colour"},
      {"clear-pixel", kClearPixel, {x, y}, "clear a pixel"},
      {"color-pixel", kColorPixel, {x, y, color}, "set a pixel to a colour"},
      {"show-up", kShowUp, {step}, "show the picture row by row"},
      {"show-down", kShowDown, {step}, "show the picture row by row"},
      {"show-left", kShowLeft, {step}, "show the picture column by column"},
      {"show-right", kShowRight, {step}, "show the picture column by column"},
      {"erase-up", kEraseUp, {step}, "erase the picture row by row"},
      {"erase-down", kEraseDown, {step}, "erase the picture row by row"},
      {"erase-left", kEraseLeft, {step}, "erase the picture column by column"},
      {"erase-right", kEraseRight, {step}, "erase the picture column by column"},
      {"show-outward", kShowOutward, {step}, "show the picture from the middle"},
      {"show-inward", kShowInward, {step}, "show the picture from the edges"},
      {"erase-outward", kEraseOutward, {step}, "erase the picture from the middle"},
      {"erase-inward", kEraseInward, {step}, "erase the picture from the edges"},
      {"clear", kClear, {}, "clear the memory"},
      {"show", kShow, {}, "show the memory"},
      {"scroll-up", kScrollUp, {step}, "scroll the whole picture"},
      {"scroll-down", kScrollDown, {step}, "scroll the whole picture"},
      {"scroll-left", kScrollLeft, {step}, "scroll the whole picture"},
      {"scroll-right", kScrollRight, {step}, "scroll the whole picture"},
      {"scroll-area-up", kScrollAreaUp, {x, y, x2, y2, step}, "scroll an area"},
      {"scroll-area-down", kScrollAreaDown, {x, y, x2, y2, step}, "scroll an area"},
      {"scroll-area-left", kScrollAreaLeft, {x, y, x2, y2, step}, "scroll an area"},
      {"scroll-area-right", kScrollAreaRight, {x, y, x2, y2, step}, "scroll an area"},
      {"background", kBackground, {color}, "set the background colour"},
      {"color", kColor, {color}, "set the current colour"},
      {"off", kOff, {}, "switch off"},
      {"on", kOn, {}, "switch on"},
      {"brightness", kBrightness, {{"level", 0, 3}}, "set the brightness"},
      {"mode", kMode, {{"at", 0, 1}}, "0 for hex commands, 1 for AT commands"},
      {"layout", kLayout, {{"mode"}}, "choose how modules are chained; 0 is one"},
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

std::optional<Animation> animation_of(int code) {
  using enum Animation::Effect;
  using enum Animation::Steps;
  switch (code) {
    case kShowUp:
    case kShowDown: return Animation{kShows, kRows};
    case kShowLeft:
    case kShowRight: return Animation{kShows, kColumns};
    case kShowOutward:
    case kShowInward: return Animation{kShows, kColumnPairs};
    case kEraseUp:
    case kEraseDown: return Animation{kErases, kRows};
    case kEraseLeft:
    case kEraseRight: return Animation{kErases, kColumns};
    case kEraseOutward:
    case kEraseInward: return Animation{kErases, kColumnPairs};
    case kScrollUp:
    case kScrollDown:
    case kScrollAreaUp:
    case kScrollAreaDown: return Animation{kScrolls, kRows};
    case kScrollLeft:
    case kScrollRight:
    case kScrollAreaLeft:
    case kScrollAreaRight: return Animation{kScrolls, kColumns};
    default: return std::nullopt;
  }
}

Duration animation_time(const CommandSpec& spec, const Command& command, const Device& device) {
  const std::optional<Animation> animation = animation_of(spec.code);
  if (!animation) return {};
  int steps = device.size.width;
  if (animation->steps == Animation::Steps::kRows) steps = device.size.height;
  if (animation->steps == Animation::Steps::kColumnPairs) steps /= 2;
  return steps * std::chrono::milliseconds(command.operands.back());
}

Stream LumexAssembler::encode(const Commands& commands, bool) const {
  Stream stream;
  bool hex_mode = false;
  for (const Command& command : commands) {
    if (const std::optional<Event> event = host_event(command)) {
      stream.push_back(*event);
      continue;
    }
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
    if (row.code == kPlain) {
      stream.emplace_back(Wait{kAfterPlainText});
      continue;
    }
    // Nor whether 'E' comes before an animation or after it, so its time is waited out first.
    const Duration animation = animation_time(row, command, device_);
    if (animation > 0ms) stream.emplace_back(Wait{animation});
    stream.insert(stream.end(), {Await{kReady}, Wait{row.code == kColor ? kAfterColor : kAfterReady}});
    if (row.code == kMode) hex_mode = command.operands[0] == 0;
  }
  return stream;
}

}  // namespace panelc::lumex
