#include "backends/families/ssd1331/commands.h"

namespace panelc::ssd1331 {

using namespace std::chrono_literals;

std::string_view unmet_rule(std::string_view name, int value) {
  if (name == "fill" && (value & 0x0E) != 0) return "only bits 0 and 4";
  if (name == "remap" && value >> kDepthShift == 3) return "0, 1 or 2 in its top two bits";
  if (name == "phases" && (value < 0x10 || (value & 0x0F) == 0)) return "1 to 15 in each half";
  if (name == "power-save" && value != 0x1A && value != 0x0B) return "0x1A or 0x0B";
  if (name == "lock" && value != 0x12 && value != 0x16) return "0x12 or 0x16";
  if ((name == "vcomh" || name == "precharge-level") && value % 2 != 0) return "an even number";
  return {};
}

std::span<const CommandSpec> command_specs() {
  constexpr Operand x{"x", 0, 95}, y{"y", 0, 63}, x2{"x2", 0, 95}, y2{"y2", 0, 63}, value{"value"};
  constexpr Operand r{"red", 0, 63}, g{"green", 0, 63}, b{"blue", 0, 63};
  static const CommandSpec specs[] = {
      {"data", -1, {}, "send pixels, with D/C high", "pixels"},
      {"reset", -2, {}, "pulse the reset pin"},
      {"columns", 0x15, {x, x2}, "set the window's columns"},
      {"rows", 0x75, {y, y2}, "set the window's rows"},
      {"line", 0x21, {x, y, x2, y2, r, g, b}, "draw a line"},
      {"rectangle",
       0x22,
       {x, y, x2, y2, r, g, b, {"fill_red", 0, 63}, {"fill_green", 0, 63}, {"fill_blue", 0, 63}},
       "draw a rectangle"},
      {"copy", 0x23, {x, y, x2, y2, {"to_x", 0, 95}, {"to_y", 0, 63}}, "copy an area"},
      {"dim", 0x24, {x, y, x2, y2}, "darken an area"},
      {"clear", 0x25, {x, y, x2, y2}, "clear an area"},
      {"fill", 0x26, {{"flags", 0, 0x11}}, "bit 0 fills rectangles, bit 4 inverts copies"},
      {"scroll-setup",
       0x27,
       {{"columns", 0, 95}, y, {"height", 0, 64}, {"rows", 0, 63}, {"interval", 0, 3}},
       "set each step of scrolling, and 6, 10, 100 or 200 frames between steps"},
      {"scroll-stop", 0x2E, {}, "stop scrolling; the picture must be sent again"},
      {"scroll-start", 0x2F, {}, "start scrolling"},
      {"contrast-a", 0x81, {value}, "set the contrast of blue"},
      {"contrast-b", 0x82, {value}, "set the contrast of green"},
      {"contrast-c", 0x83, {value}, "set the contrast of red"},
      {"current", 0x87, {{"value", 0, 15}}, "set the master current"},
      {"precharge-a", 0x8A, {value}, "set the second pre-charge speed; send a, b and c together"},
      {"precharge-b", 0x8B, {value}, "the same for green"},
      {"precharge-c", 0x8C, {value}, "the same for red"},
      {"remap", 0xA0, {value}, "set the direction, colour order and depth"},
      {"start-line", 0xA1, {y}, "set the row of memory that is shown first"},
      {"offset", 0xA2, {y}, "shift the picture vertically"},
      {"normal", 0xA4, {}, "show the memory"},
      {"all-on", 0xA5, {}, "light every pixel"},
      {"all-off", 0xA6, {}, "darken every pixel"},
      {"inverse", 0xA7, {}, "show the memory inverted"},
      {"multiplex", 0xA8, {{"last_row", 15, 63}}, "set how many rows are driven"},
      {"dim-setup",
       0xAB,
       {{"zero", 0, 0}, {"a"}, {"b"}, {"c"}, {"precharge", 0, 31}},
       "set the contrasts of dim mode"},
      {"on-dim", 0xAC, {}, "switch on in dim mode"},
      {"supply", 0xAD, {{"value", 0x8E, 0x8F}}, "0x8E selects the external supply"},
      {"off", 0xAE, {}, "switch off"},
      {"on", 0xAF, {}, "switch on"},
      {"power-save", 0xB0, {value}, "0x1A saves power, 0x0B does not"},
      {"phases", 0xB1, {value}, "set the lengths of phases 1 and 2"},
      {"clock", 0xB3, {value}, "set the oscillator and its divider"},
      {"grey-table", 0xB8, {}, "set the 32 rising pulse widths, up to 125, of the odd grey levels", "widths"},
      {"grey-linear", 0xB9, {}, "go back to the linear grey table"},
      {"precharge-level", 0xBB, {{"value", 0, 0x3E}}, "set the pre-charge voltage"},
      {"vcomh", 0xBE, {{"value", 0, 0x3E}}, "set the deselect voltage"},
      {"nop", 0xE3, {}, "do nothing"},
      {"lock", 0xFD, {{"value", 0x12, 0x16}}, "0x16 locks out all other commands, 0x12 lets them in"},
  };
  return specs;
}

std::span<const Register> registers() {
  static constexpr Register kRegisters[] = {
      {"power-save", 0x0B},  {"phases", 0x31},      {"clock", 0xF0},           {"precharge-a", 0x64},
      {"precharge-b", 0x78}, {"precharge-c", 0x64}, {"precharge-level", 0x3A}, {"vcomh", 0x3E},
      {"current", 0x06},     {"contrast-a", 0x91},  {"contrast-b", 0x50},      {"contrast-c", 0x7D}};
  return kRegisters;
}

Channels widen_332(uint8_t pixel) {
  const auto widen = [](int field, int bits, int to) {
    return field << (to - bits) | (field >> (bits - 1)) * ((1 << (to - bits)) - 1);
  };
  return {widen(pixel >> 5, 3, 5), widen(pixel >> 2 & 7, 3, 6), widen(pixel & 3, 2, 5)};
}

Duration line_wait() {
  return 400us;
}

Duration area_wait(int pixels) {
  return Duration(std::max(100, pixels / 2));
}

Stream Ssd1331Assembler::encode(const Commands& commands, bool) const {
  Stream stream;
  for (const Command& command : commands) {
    const CommandSpec& row = spec(command.name);
    const std::vector<int>& n = command.operands;
    if (row.name == "data") {
      stream.emplace_back(Send{command.payload, Wire::kSpiData});
      continue;
    }
    if (row.name == "reset") {
      stream.insert(stream.end(),
                    {SetReset{true}, Wait{1ms}, SetReset{false}, Wait{1ms}, SetReset{true}, Wait{1ms}});
      continue;
    }
    if (const std::string_view rule = n.empty() ? "" : unmet_rule(row.name, n[0]); !rule.empty())
      throw InputError("{} takes {}, not 0x{:02X}; correct it", row.name, rule, n[0]);
    if (row.name == "scroll-setup" && n[1] + n[2] > kMemorySize.height)
      throw InputError("scroll-setup passes row {}; lower its y or height", kMemorySize.height - 1);
    const Bytes& widths = command.payload;
    if (row.name == "grey-table" &&
        (widths.size() != 32 || widths.back() > 125 ||
         std::ranges::adjacent_find(widths, std::greater_equal()) != widths.end())) {
      throw InputError("grey-table takes 32 widths that rise to 125 at most; correct the payload");
    }
    Bytes bytes = code_and_operands(row, command);
    append(bytes, widths);
    stream.emplace_back(Send{std::move(bytes), Wire::kSpiCommand});
    if (row.name == "line") stream.emplace_back(Wait{line_wait()});
    if (row.code >= 0x22 && row.code <= 0x25) {
      stream.emplace_back(Wait{area_wait(Rect::spanning({n[0], n[1]}, {n[2], n[3]}).area())});
    }
  }
  return stream;
}

}  // namespace panelc::ssd1331
