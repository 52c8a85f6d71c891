#include "backends/families/tft/traits.h"

namespace panelc::tft {
namespace {

constexpr Named<bool> kColorOrders[] = {{"rgb", false}, {"bgr", true}};
constexpr Named<int> kSpiModes[] = {{"0", 0}, {"3", 3}};

/// What to do in place of a command that a start-up table must not have. Empty for one that it may.
std::string_view remedy_for(int code) {
  switch (code) {
    case kGamma:
    case kNormal:
    case kTearingOff:
    case kTearingOn:
    case kIdleOff: return {};
    case kAddressMode: return "remove it, and set 'mirror_x', 'mirror_y' and 'color_order'";
    case kInversionOff:
    case kInversionOn: return "remove it, and set 'invert'";
    case kPixelFormat: return "remove it, and set 'formats'";
    case kColumns:
    case kRows: return "remove it, and set 'offset'";
    default: return "remove it";
  }
}

/// One of the commands that all controllers share would upset what panelc sends around the table.
void check_shared_command(const CommandSpec& spec, ByteView bytes) {
  if (const std::string_view remedy = remedy_for(spec.code); !remedy.empty()) {
    throw InputError("{:02X} is '{}', which is left to panelc; {}", spec.code, spec.name, remedy);
  }
  if (count_of(bytes) - 1 != argument_size(spec)) {
    throw InputError("{:02X} is '{}', which takes {}; correct it", spec.code, spec.name,
                     counted(argument_size(spec), "argument"));
  }
  const std::string problem = operand_problem(spec, to_command(bytes[0], bytes.subspan(1)));
  if (!problem.empty()) throw InputError("{}", problem);
}

Command read_table_line(const std::string& line, Traits& traits) {
  constexpr int kLongestWait = 10'000;
  const std::vector<std::string_view> words = split_words(line);
  if (!words.empty() && words[0] == "wait") {
    const int64_t time = words.size() == 2 ? parse_integer(words[1]).value_or(-1) : -1;
    if (time < 0 || time > kLongestWait) {
      throw InputError("'wait' takes 0 to {} milliseconds; write it as in 'wait 10'", kLongestWait);
    }
    return {"wait", {static_cast<int>(time)}};
  }
  const Bytes bytes = parse_hex_bytes(line).value_or(Bytes{});
  if (bytes.empty()) {
    throw InputError("'{}' is no command; write its opcode and arguments in hex, as in 'B1 01 2C 2D'", line);
  }
  if (const CommandSpec* const spec = find_code(command_specs(), bytes[0]))
    check_shared_command(*spec, bytes);
  const ByteView arguments = ByteView(bytes).subspan(1);
  traits.reversals.note(*traits.controller, bytes[0], arguments);
  return to_command(bytes[0], arguments);
}

void read_table(const Value& table, Traits& traits) {
  for (const Value& line : table.one_or_more()) {
    const auto command = line.parsed([&](const std::string& text) { return read_table_line(text, traits); });
    if (command) traits.start_up.push_back(*command);
  }
}

Point read_offset(const Value& value) {
  if (!value) return {};
  if (!value.is(Node::Kind::kList) || value.list().size() != 2) {
    value.error("'offset' is a column and a row; write it as in [2, 1]");
    return {};
  }
  const std::vector<Value> numbers = value.list();
  return {numbers[0].integer().value_or(0), numbers[1].integer().value_or(0)};
}

}  // namespace

const KeyTable& own_keys() {
  static const KeyTable table{
      "tft",
      "The further keys of a colour TFT's device file. `panelc testcard` finds most of them by asking what "
      "the module shows.",
      {{"controller", holds::one_of(names_in(controllers())),
        worked_out("that of the device which it extends"), "The chip on the glass."},
       {"memory", holds::size(kLargestMemory.width), worked_out("that of the device which it extends"),
        "The size of the controller's picture memory, in which the glass lies. If it is wrong, the picture "
        "is "
        "shifted at some rotations only."},
       {"offset", holds::list_of(holds::integer(0, kLargestMemory.width - 1)), worked_out("`[0, 0]`"),
        "The column and row of the memory at which the glass starts, at rotation 0. Those of the other "
        "rotations are worked out."},
       {"color_order", holds::one_of(kColorOrders), by_default("rgb"),
        "How the glass is wired. Change it if red shows as blue."},
       {"invert", holds::boolean(), by_default("false"),
        "Whether the glass needs its colours inverted, as IPS glass does. Change it if the picture is a "
        "negative."},
       {"mirror_x", holds::boolean(), by_default("false"),
        "Whether the glass is wired from the right. Change it if left and right are exchanged at rotation "
        "0."},
       {"mirror_y", holds::boolean(), by_default("false"), "The same for top and bottom."},
       {"spi_mode", holds::one_of(kSpiModes), by_default("0"),
        "The SPI mode. An ST7789 board without a CS pin needs 3."},
       {"start_up", holds::one_or_more(holds::text()), kOptional,
        "The glass maker's tuning, which replaces the inherited table. Each entry is an opcode and its "
        "arguments in hex, such as `B1 01 2C 2D`, or `wait` and milliseconds. panelc itself resets, wakes "
        "and lights the panel, and sets its direction, inversion and pixel format."}}};
  return table;
}

void read_own_keys(KeyReader& keys, Device& device) {
  const std::span<const Controller> known = controllers();
  Traits traits{.controller = &known[keys.required("controller").one_of(names_in(known)).value_or(0)],
                .memory = keys.required("memory").size().value_or(Size{}),
                .offset = read_offset(keys["offset"]),
                .blue_first = keys.choice("color_order", kColorOrders),
                .invert = keys.boolean("invert"),
                .mirror_x = keys.boolean("mirror_x"),
                .mirror_y = keys.boolean("mirror_y"),
                .spi_mode = keys.choice("spi_mode", kSpiModes)};
  read_table(keys["start_up"], traits);
  device.traits = std::move(traits);
}

Point far_margin(const Device& device) {
  const Traits& traits = traits_of(device);
  return Rect::of(traits.memory).last() - Rect::at(traits.offset, device.size).last();
}

Orientation orientation(const Device& device, int quarter_turns) {
  constexpr int kTurned[] = {0, kAxesExchanged | kColumnsReversed, kColumnsReversed | kRowsReversed,
                             kAxesExchanged | kRowsReversed};
  const Traits& traits = traits_of(device);
  const int turn = kTurned[quarter_turns];

  // Along a reversed axis, addresses start from the memory's other end.
  const Point far = far_margin(device);
  Point offset{turn & kColumnsReversed ? far.x : traits.offset.x,
               turn & kRowsReversed ? far.y : traits.offset.y};
  if (turn & kAxesExchanged) std::swap(offset.x, offset.y);

  int mode = turn ^ traits.reversals.address_mode;
  if (traits.mirror_x != traits.reversals.columns) mode ^= kColumnsReversed;
  if (traits.mirror_y != traits.reversals.rows) mode ^= kRowsReversed;
  if (traits.blue_first) mode ^= kBlueFirst;
  return {mode, offset};
}

}  // namespace panelc::tft
