#include "backends/families/ssd1331/commands.h"

namespace panelc::ssd1331 {

using namespace std::chrono_literals;

namespace {

void check_command(const CommandSpec& row, const Command& command) {
  const std::vector<int>& n = command.operands;
  if (const std::string_view rule = n.empty() ? "" : unmet_rule(row.code, n[0]); !rule.empty()) {
    throw InputError("{} takes {}, not 0x{:02X}; correct it", row.name, rule, n[0]);
  }
  if (row.code == kScrollSetup && n[1] + n[2] > kMemorySize.height) {
    throw InputError("scroll-setup passes row {}; lower its y or height", kMemorySize.height - 1);
  }
  if (row.code != kGreyTable) return;
  const Bytes& widths = command.payload;
  const bool rising = std::ranges::adjacent_find(widths, std::greater_equal()) == widths.end();
  if (count_of(widths) != kGreyLevels || widths.back() > kWidestPulse || !rising) {
    throw InputError("grey-table takes 32 widths that rise to 125 at most; correct the payload");
  }
}

Duration wait_after(int code, const std::vector<int>& n) {
  switch (code) {
    case kLine: return line_wait();
    case kRectangle:
    case kCopyArea:
    case kDimArea:
    case kClearArea: return area_wait(Rect::spanning({n[0], n[1]}, {n[2], n[3]}).area());
    default: return {};
  }
}

}  // namespace

std::string_view unmet_rule(int code, int value) {
  if (code == kFillMode && (value & 0x0E) != 0) return "only bits 0 and 4";
  if (code == kRemap && value >> kDepthShift == 3) return "0, 1 or 2 in its top two bits";
  if (code == kPhases && (value < 0x10 || (value & 0x0F) == 0)) return "1 to 15 in each half";
  if (code == kPowerSave && value != 0x1A && value != 0x0B) return "0x1A or 0x0B";
  if (code == kLock && value != 0x12 && value != 0x16) return "0x12 or 0x16";
  if ((code == kVcomh || code == kPrechargeLevel) && value % 2 != 0) return "an even number";
  return {};
}

std::span<const CommandSpec> command_specs() {
  constexpr Operand x{"x", 0, 95}, y{"y", 0, 63}, x2{"x2", 0, 95}, y2{"y2", 0, 63}, value{"value"};
  constexpr Operand r{"red", 0, 63}, g{"green", 0, 63}, b{"blue", 0, 63};
  static const CommandSpec specs[] = {
      {"data", kPixelData, {}, "send pixels, with D/C high", "pixels"},
      {"reset", kResetPin, {}, "pulse the reset pin"},
      {"columns", kColumns, {x, x2}, "set the window's columns"},
      {"rows", kRows, {y, y2}, "set the window's rows"},
      {"line", kLine, {x, y, x2, y2, r, g, b}, "draw a line"},
      {"rectangle",
       kRectangle,
       {x, y, x2, y2, r, g, b, {"fill_red", 0, 63}, {"fill_green", 0, 63}, {"fill_blue", 0, 63}},
       "draw a rectangle"},
      {"copy", kCopyArea, {x, y, x2, y2, {"to_x", 0, 95}, {"to_y", 0, 63}}, "copy an area"},
      {"dim", kDimArea, {x, y, x2, y2}, "darken an area"},
      {"clear", kClearArea, {x, y, x2, y2}, "clear an area"},
      {"fill", kFillMode, {{"flags", 0, 0x11}}, "bit 0 fills rectangles, bit 4 inverts copies"},
      {"scroll-setup",
       kScrollSetup,
       {{"columns", 0, 95}, y, {"height", 0, 64}, {"rows", 0, 63}, {"interval", 0, 3}},
       "set each step of scrolling, and 6, 10, 100 or 200 frames between steps"},
      {"scroll-stop", kScrollStop, {}, "stop scrolling; the picture must be sent again"},
      {"scroll-start", kScrollStart, {}, "start scrolling"},
      {"contrast-a", kContrastA, {value}, "set the contrast of blue"},
      {"contrast-b", kContrastB, {value}, "set the contrast of green"},
      {"contrast-c", kContrastC, {value}, "set the contrast of red"},
      {"current", kCurrent, {{"value", 0, 15}}, "set the master current"},
      {"precharge-a", kPrechargeA, {value}, "set the second pre-charge speed; send a, b and c together"},
      {"precharge-b", kPrechargeB, {value}, "the same for green"},
      {"precharge-c", kPrechargeC, {value}, "the same for red"},
      {"remap", kRemap, {value}, "set the direction, colour order and depth"},
      {"start-line", kStartLine, {y}, "set the row of memory that is shown first"},
      {"offset", kOffset, {y}, "shift the picture vertically"},
      {"normal", kNormal, {}, "show the memory"},
      {"all-on", kAllOn, {}, "light every pixel"},
      {"all-off", kAllOff, {}, "darken every pixel"},
      {"inverse", kInverse, {}, "show the memory inverted"},
      {"multiplex", kMultiplex, {{"last_row", 15, 63}}, "set how many rows are driven"},
      {"dim-setup",
       kDimSetup,
       {{"zero", 0, 0}, {"a"}, {"b"}, {"c"}, {"precharge", 0, 31}},
       "set the contrasts of dim mode"},
      {"on-dim", kOnDim, {}, "switch on in dim mode"},
      {"supply", kSupply, {{"value", 0x8E, 0x8F}}, "0x8E selects the external supply"},
      {"off", kOff, {}, "switch off"},
      {"on", kOn, {}, "switch on"},
      {"power-save", kPowerSave, {value}, "0x1A saves power, 0x0B does not"},
      {"phases", kPhases, {value}, "set the lengths of phases 1 and 2"},
      {"clock", kClock, {value}, "set the oscillator and its divider"},
      {"grey-table",
       kGreyTable,
       {},
       "set the 32 rising pulse widths, up to 125, of the odd grey levels",
       "widths"},
      {"grey-linear", kGreyLinear, {}, "go back to the linear grey table"},
      {"precharge-level", kPrechargeLevel, {{"value", 0, 0x3E}}, "set the pre-charge voltage"},
      {"vcomh", kVcomh, {{"value", 0, 0x3E}}, "set the deselect voltage"},
      {"nop", kNop, {}, "do nothing"},
      {"lock", kLock, {{"value", 0x12, 0x16}}, "0x16 locks out all other commands, 0x12 lets them in"},
  };
  return specs;
}

std::span<const Register> registers() {
  static constexpr Register kRegisters[] = {{kPowerSave, 0x0B},      {kPhases, 0x31},     {kClock, 0xF0},
                                            {kPrechargeA, 0x64},     {kPrechargeB, 0x78}, {kPrechargeC, 0x64},
                                            {kPrechargeLevel, 0x3A}, {kVcomh, 0x3E},      {kCurrent, 0x06},
                                            {kContrastA, 0x91},      {kContrastB, 0x50},  {kContrastC, 0x7D}};
  return kRegisters;
}

Channels widen_332(uint8_t pixel) {
  const auto widen = [](int level, int bits, int to) {
    return level << (to - bits) | (level >> (bits - 1)) * ((1 << (to - bits)) - 1);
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
    if (const std::optional<Event> event = host_event(command)) {
      stream.push_back(*event);
      continue;
    }
    const CommandSpec& row = spec(command.name);
    if (row.code == kPixelData) {
      stream.emplace_back(Send{command.payload, Wire::kSpiData});
    } else if (row.code == kResetPin) {
      // The datasheet asks for 3 us.
      stream.insert(stream.end(),
                    {SetReset{true}, Wait{1ms}, SetReset{false}, Wait{1ms}, SetReset{true}, Wait{1ms}});
    } else {
      check_command(row, command);
      Bytes bytes = code_and_operands(row, command);
      append(bytes, command.payload);
      stream.emplace_back(Send{std::move(bytes), Wire::kSpiCommand});
      if (const Duration time = wait_after(row.code, command.operands); time > 0us) {
        stream.emplace_back(Wait{time});
      }
    }
  }
  return stream;
}

}  // namespace panelc::ssd1331
