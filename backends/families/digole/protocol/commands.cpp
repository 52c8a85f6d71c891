#include "backends/families/digole/protocol/commands.h"

namespace panelc::digole {
namespace {

using namespace std::chrono_literals;

enum Needs { kAnyModel, kGraphic, kColor, kMonoGraphic, kCharacters, kChip };
enum Place { kAnywhere, kLiveOnly, kStoredOnly };

struct Row {
  CommandSpec spec;  ///< Its code is the number that follows ESC, or 0.
  Needs needs = kAnyModel;
  int since = 0;
  Place place = kAnywhere;
};

constexpr Operand coordinate(std::string_view name) {
  return {name, 0, kLargestCoordinate};
}

const std::vector<Row>& rows() {
  constexpr Operand x = coordinate("x"), y = coordinate("y"), w = coordinate("width"),
                    h = coordinate("height");
  constexpr Operand x2 = coordinate("x2"), y2 = coordinate("y2"), dx{"dx", -127, 127}, dy{"dy", -127, 127};
  constexpr Operand on{"on", 0, 1}, percent{"percent", 0, 100}, byte{"byte"};
  constexpr Operand address{"address", 0, 0xFFFFFF}, length{"length", 0, 0xFFFFFF};
  constexpr Operand cell{"address", 0, 0xFFFF};
  // clang-format off
  static const std::vector<Row> table = {
      {{"TT", 1, {}, "draw text", "text"}},
      {{"TP", 24, {coordinate("column"), coordinate("row")}, "move the cursor, in characters"}},
      {{"TRT", 26, {}, "go to the start of the next line"}, kGraphic},
      {{"ETP", 3, {x, y}, "move the cursor, in pixels; y is the baseline"}, kGraphic},
      {{"ETO", 4, {dx, dy}, "move the cursor by an offset"}, kGraphic},
      {{"ETB", 2, {}, "go back to the last character"}, kGraphic},
      {{"CS", 30, {on}, "show the cursor"}},
      {{"SF", 10, {{"font"}}, "choose a built-in font, or 200 to 203"}, kGraphic},
      {{"SFF", 0, {address}, "choose a font in the flash chip"}, kChip},
      {{"GP", 27, {x, y}, "move the cursor, in pixels"}, kGraphic},
      {{"DP", 20, {x, y}, "draw a pixel"}, kGraphic},
      {{"LN", 16, {x, y, x2, y2}, "draw a line"}, kGraphic},
      {{"LT", 17, {x, y}, "draw a line from the cursor"}, kGraphic, 0, kLiveOnly},
      {{"LTR", 17, {dx, dy}, "LT as a stored set has it, with offsets"}, kGraphic, kModern, kStoredOnly},
      {{"DR", 21, {x, y, x2, y2}, "draw a rectangle, corners included"}, kGraphic},
      {{"FR", 15, {x, y, x2, y2}, "fill a rectangle, corners included"}, kGraphic},
      {{"CC", 29, {x, y, coordinate("radius"), {"filled", 0, 1}}, "draw a circle"}, kGraphic},
      {{"MA", 32, {x, y, w, h, dx, dy}, "move an area"}, kGraphic},
      {{"DIM", 19, {x, y, w, h}, "draw a one-bit picture", "pixels"}, kGraphic},
      {{"EDIM1", 36, {x, y, w, h}, "draw an rgb332 picture", "pixels"}, kColor},
      {{"EDIM2", 36, {x, y, w, h}, "draw an rgb565 picture", "pixels"}, kColor},
      {{"EDIM3", 36, {x, y, w, h}, "draw an rgb666 picture", "pixels"}, kColor},
      {{"VIDEO", 61, {{"x", 0, 0xFFFF}, {"y", 0, 0xFFFF}, {"width", 1}, {"height", 1}, {"deep", 0, 1}},
        "stream frames of 16 bits a pixel, or 18 if deep", "frames"}, kColor, 40, kLiveOnly},
      {{"TRANS", 60, {on}, "leave out the black pixels of pictures"}, kColor, 40},
      {{"CL", 28, {}, "clear the screen; reset font, rotation, mode, window and pattern"}},
      {{"SC", 7, {{"color"}}, "set the colour: rgb332, or 0 and 1"}, kGraphic},
      {{"ESC", 5, {{"red", 0, 63}, {"green", 0, 63}, {"blue", 0, 63}}, "set the colour"}, kColor},
      {{"BGC", 53, {{"color"}}, "set the background colour"}, kColor, kHasBackground},
      {{"FTOB", 58, {}, "copy the colour to the background"}, kColor, 40},
      {{"SLP", 14, {{"pattern"}}, "set the line pattern"}, kGraphic},
      {{"SD", 9, {{"quarter_turns", 0, 3}}, "set the direction, clockwise"}, kGraphic},
      {{"DM", 35, {{"mode"}}, "set the draw mode: 'C', 'O', '|', '&', '^' or '!'"}, kGraphic},
      {{"DWWIN", 54, {x, y, w, h}, "set the draw window"}, kColor, kHasWindow},
      {{"RSTDW", 55, {}, "reset the draw window"}, kColor, kHasWindow},
      {{"WINCL", 56, {}, "clear the draw window"}, kColor, kHasWindow},
      {{"FS", 37, {{"mode", 0, 2}}, "refresh: 0 hold, 1 by itself, 2 now"}, kMonoGraphic},
      {{"INV", 40, {on}, "invert the screen"}, kMonoGraphic},
      {{"CT", 31, {percent}, "set the contrast of an ST7565"}, kMonoGraphic},
      {{"BL", 25, {percent}, "set the backlight"}},
      {{"SOO", 13, {on}, "switch the screen on"}},
      {{"DNMCU", 42, {}, "put the processor to sleep"}},
      {{"DNALL", 41, {}, "put the whole module to sleep"}},
      {{"DLY", 59, {{"quarter_seconds"}}, "pause"}, kAnyModel, 39},
      {{"MCD", 33, {byte}, "send a command to the panel's controller"}},
      {{"MDT", 34, {byte}, "send data to the panel's controller"}},
      {{"DOUT", 23, {byte}, "set the output pins"}, kGraphic},
      {{"DC", 18, {on}, "show the link's settings at power-up"}},
      {{"DSS", 22, {on}, "show the start screen at power-up"}, kGraphic},
      {{"SB", 8, {{"baud", 300, 115200}}, "change the rate until power-off"}, kAnyModel, 0, kLiveOnly},
      {{"SI2CA", 6, {{"address", 0x08, 0x77}}, "change the I2C address"}, kAnyModel, 0, kLiveOnly},
      {{"SPIMD", 57, {{"mode", 0, 3}}, "set the SPI mode from the next power-up"}, kAnyModel, 34, kLiveOnly},
      {{"STCR", 0, {{"columns", 8, 40}, {"rows", 1, 4}}, "tell the character adapter its LCD"}, kCharacters},
      {{"SLCD", 43, {{"chip", 0, 4}}, "tell the graphic adapter its LCD", "set-up"}, kMonoGraphic, 0, kLiveOnly},
      {{"SSS", 11, {}, "store the start screen", "bytes"}, kGraphic, 0, kLiveOnly},
      {{"SUF", 12, {{"slot", 0, 3}}, "store a font", "bytes"}, kGraphic, 0, kLiveOnly},
      {{"FLMER", 49, {address, length}, "erase flash"}, kChip, 0, kLiveOnly},
      {{"FLMWR", 51, {address}, "write flash", "bytes"}, kGraphic, 0, kLiveOnly},
      {{"FLMRD", 50, {address, length}, "read flash"}, kChip, 0, kLiveOnly},
      {{"FLMCS", 52, {address}, "run a stored set"}, kGraphic, 0, kLiveOnly},
      {{"WREP", 38, {cell}, "write EEPROM", "bytes"}, kAnyModel, kModern, kLiveOnly},
      {{"RDEP", 39, {cell, {"length", 0, 0xFFFF}}, "read EEPROM"}, kAnyModel, kModern, kLiveOnly},
      {{"RPNXYI", 44, {}, "read the touch panel now", "", {}, 4}, kColor, 0, kLiveOnly},
      {{"RPNXYW", 44, {}, "wait for a touch", "", {}, 4}, kColor, 0, kLiveOnly},
      {{"RPNXYC", 44, {}, "wait for a click", "", {}, 4}, kColor, 30, kLiveOnly},
      {{"TUCHC", 45, {}, "calibrate the touch panel"}, kColor, 0, kLiveOnly},
      {{"RDBAT", 46, {}, "read the battery voltage", "", {}, 2}, kColor, 0, kLiveOnly},
      {{"RDAUX", 47, {}, "read the AUX pin", "", {}, 2}, kColor, 0, kLiveOnly},
      {{"RDTMP", 48, {}, "read the temperature", "", {}, 2}, kColor, 0, kLiveOnly},
  };
  // clang-format on
  return table;
}

std::vector<CommandSpec> make_specs(bool modern) {
  std::vector<CommandSpec> specs;
  for (const Row& row : rows()) specs.push_back(row.spec);
  if (!modern) *find_named(specs, "BGC") = {"BGC", 53, {}, "copy the colour to the background"};
  return specs;
}

std::string_view unmet_need(Needs needs, const Device& device) {
  switch (needs) {
    case kGraphic: return !is_graphic(device) ? "a graphic module" : "";
    case kColor: return is_color(device) ? "" : "a colour module";
    case kMonoGraphic: return !is_graphic(device) || is_color(device) ? "a monochrome graphic module" : "";
    case kCharacters: return !is_graphic(device) ? "" : "the character adapter";
    case kChip: return has_flash_chip(device) ? "" : "a module with a flash chip";
    default: return "";
  }
}

void append_operand(Bytes& out, const Operand& operand, int value, const Grammar& grammar) {
  if (operand.max != kLargestCoordinate) {
    return append_big_endian(out, value, operand.max > 0xFFFF ? 3 : operand.max > 0xFF ? 2 : 1);
  }
  if (value >= 255 && grammar.escaped_coordinates) {
    out.push_back(255);
    value -= 255;
  }
  if (value > 255 || value < 0) {
    throw InputError("{} is {}, but this module's stored sets take 0 to 255; set 'store: false'",
                     operand.name, value);
  }
  out.push_back(low_byte(value));
}

void append_length(Bytes& out, const Command& command, const Grammar& grammar) {
  const int width = command.name == "FLMWR" ? 3 : 2;
  if (command.payload.size() >> (8 * width) != 0)
    throw InputError("the payload of {} is too long; split it", command.name);
  append_big_endian(out, count_of(command.payload), width);
  const bool low_first = command.name == "SSS" ? grammar.start_length_low_first
                                               : command.name == "SUF" && !is_modern(*grammar.device);
  if (low_first) std::swap(out[out.size() - 2], out.back());
}

}  // namespace

std::span<const CommandSpec> command_specs(const Device& device) {
  static const std::vector<CommandSpec> modern = make_specs(true);
  static const std::vector<CommandSpec> older = make_specs(false);
  return is_modern(device) ? modern : older;
}

std::string refusal(const CommandSpec& spec, const Device& device, Dialect dialect) {
  const Row& row = rows()[&spec - command_specs(device).data()];
  if (const std::string_view need = unmet_need(row.needs, device); !need.empty()) {
    return fmt::format("{} needs {}, which {} is not; leave it out", spec.name, need, device.name);
  }
  const bool by_address = spec.name == "FLMWR" || spec.name == "FLMCS";
  const int since = by_address && !has_flash_chip(device) ? kModern : row.since;
  if (firmware(device) < since) {
    return fmt::format("{} needs firmware {}, and this is {}; leave it out or upgrade the module", spec.name,
                       firmware_name(since), firmware_name(firmware(device)));
  }
  if (dialect == Dialect::kLive ? row.place == kStoredOnly : row.place == kLiveOnly) {
    return fmt::format("{} cannot be used {}; {}", spec.name,
                       row.place == kLiveOnly ? "in a stored set" : "live",
                       spec.code == 17 ? "use LN" : "set 'store: false'");
  }
  return {};
}

std::optional<PixelFormat> picture_format(std::string_view name) {
  if (name == "DIM") return PixelFormat::kMono;
  if (name == "EDIM1") return PixelFormat::kRgb332;
  if (name == "EDIM2") return PixelFormat::kRgb565;
  if (name == "EDIM3") return PixelFormat::kRgb666;
  return std::nullopt;
}

Duration drawing_time(const Command& command, const Device& device) {
  const Duration whole_screen = is_color(device) ? 40ms : 4ms;
  const std::vector<int>& n = command.operands;
  const auto share = [&](Size size) {
    return whole_screen * std::min(size.area(), device.size.area()) / device.size.area();
  };
  if (command.name == "CL" || command.name == "WINCL") return whole_screen;
  if (command.name == "FR") return share(Rect::spanning({n[0], n[1]}, {n[2], n[3]}).size());
  if (command.name == "MA" || picture_format(command.name)) return share({n[2], n[3]});
  if (command.name == "DLY") return n[0] * 250ms;
  return {};
}

Grammar::Grammar(const Device& model, Dialect place) : device(&model), dialect(place) {
  const bool modern = is_modern(model);
  if (place != Dialect::kLive) {
    escaped_coordinates = model.guess("stored_escape").is("escaped");
    relative_corners = modern ? model.guess("stored_corners").is("relative") : place == Dialect::kStored;
  }
  start_length_low_first = !modern && (firmware(model) < 30 || model.guess("start_length_order").is("low"));
}

bool Grammar::at_cursor(std::string_view name) const {
  const bool modern = is_modern(*device);
  if (dialect == Dialect::kLive || (dialect == Dialect::kStartScreen && !modern)) return false;
  if (name == "FR" || name == "DR") return relative_corners;
  return name == "CC" ? !modern : picture_format(name).has_value();
}

Bytes encode_head(const CommandSpec& spec, const Command& command, const Grammar& grammar, bool compact) {
  const std::string_view name = spec.name == "LTR" ? "LT" : spec.name;
  Bytes out = to_bytes(name);
  // The manual misprints the number of FLMRD, and nobody has seen escapes in a stored set.
  if (compact && name.size() > 2 && spec.code != 0 && name != "FLMRD" && grammar.dialect == Dialect::kLive &&
      firmware(*grammar.device) >= kHasEscapes) {
    out = {kEscape, low_byte(spec.code)};
    if (name.starts_with("EDIM") || name.starts_with("RPNXY")) out.push_back(name.back());
  }

  std::vector<int> values = command.operands;
  if (name == "SB") {
    append(out, std::to_string(values[0]) + "\r\n");
    return out;
  }
  if (name == "CS" || name == "SLCD") values[0] += '0';
  const bool at_cursor = grammar.at_cursor(name);
  if (at_cursor && (name == "FR" || name == "DR")) {
    values[2] -= values[0] - 1;
    values[3] -= values[1] - 1;
  }
  for (size_t i = at_cursor ? 2 : 0; i < values.size(); ++i)
    append_operand(out, spec.operands[i], values[i], grammar);
  if (name == "STCR") append(out, "\x80\xC0\x94\xD4");
  if (spec.payload == "bytes") append_length(out, command, grammar);
  return out;
}

Bytes encode_command(const CommandSpec& spec, const Command& command, const Grammar& grammar, bool compact) {
  Bytes out = encode_head(spec, command, grammar, compact);
  append(out, command.payload);
  // After SLCD the zero shows that no set-up follows.
  if (spec.name == "TT" || (spec.name == "SLCD" && command.payload.empty())) out.push_back(0);
  return out;
}

}  // namespace panelc::digole
