#include "backends/families/ssd1306/traits.h"

namespace panelc::ssd1306 {
namespace {

/// The tuning is that of Adafruit's driver, u8g2 and luma for the SSD1306, and the SH1106's own after a
/// reset.
Commands usual_set_up(const Device& device) {
  const Glass glass = glass_of(device);
  const bool is_sh1106 = chip_of(device) == Chip::kSh1106;
  const bool own_supply = !traits(device).external_supply;
  // The SSD1306 cannot drive fewer.
  const int rows = std::max(16, device.size.height);
  Commands commands{{"off"},
                    {"clock", {is_sh1106 ? 0x50 : 0x80}},
                    {"multiplex", {rows - 1}},
                    {"offset", {glass.row_offset}},
                    {"start-line", {0}}};
  if (is_sh1106) {
    commands.insert(commands.end(), {{"converter", {own_supply ? 0x8B : 0x8A}}, {"pump-voltage", {2}}});
  } else {
    commands.insert(commands.end(), {{"charge-pump", {own_supply ? 0x14 : 0x10}}, {"addressing", {kByPage}}});
  }
  commands.insert(commands.end(), {{"remap", {glass.columns_reversed ? 1 : 0}},
                                   {glass.rows_reversed ? "scan-backward" : "scan-forward"},
                                   {"com-pins", {glass.com_pins}},
                                   {"contrast", {is_sh1106 ? 0x80 : 0xCF}},
                                   {"precharge", {is_sh1106 ? 0x22 : 0xF1}},
                                   {"vcomh", {is_sh1106 ? 0x35 : 0x40}}});
  if (!is_sh1106) commands.push_back({"scroll-stop"});
  commands.insert(commands.end(), {{"resume"}, {glass.inverse ? "inverse" : "normal"}});
  return commands;
}

/// Tables are mostly copied from C, as in 0xD5, 0xF0.
Bytes parse_table_line(const std::string& line) {
  std::optional<Bytes> bytes = parse_hex_bytes(replace_all(replace_all(to_lower(line), "0x", " "), ",", " "));
  if (!bytes) throw InputError("'start_up' takes pairs of hex digits with spaces between, as in D5 F0 81 AF");
  return std::move(*bytes);
}

Commands decode_table(Chip chip, ByteView rest) {
  Commands commands;
  while (!rest.empty()) {
    const CommandSpec* const spec = spec_starting_with(chip, rest[0]);
    if (!spec)
      throw InputError("'start_up' has {:02X}, which is no command of this chip; remove it", rest[0]);
    const auto size = static_cast<size_t>(command_size(*spec));
    if (size > rest.size())
      throw InputError("'start_up' ends within '{}'; add its operands", usage_of(*spec));
    commands.push_back(decode(*spec, rest.first(size)));
    if (const std::string problem = operand_problem(*spec, commands.back()); !problem.empty()) {
      throw InputError("in 'start_up', {}", problem);
    }
    rest = rest.subspan(size);
  }
  return commands;
}

/// The key that decides a register on which the picture depends. Empty for a command that panelc has no use
/// for in a table, since it moves the pointer and lights the panel when the time has come.
std::string_view deciding_key(int code) {
  switch (code) {
    case kMultiplex: return "'size'";
    case kOffset:
    case kStartLine: return "'row_offset'";
    case kChargePump:
    case kSupply: return "'external_supply'";
    case kRemap:
    case kScanForward:
    case kScanBackward: return "'mirroring' under 'quirks'";
    case kComPins: return "'com_sides_swapped', or 'com_pins' under 'quirks'";
    case kNormal:
    case kInverse: return "'inversion' under 'quirks'";
    default: return {};
  }
}

}  // namespace

const KeyTable& own_keys() {
  static const KeyTable table{
      "ssd1306",
      "The further keys of the device file of an SSD1306 or an SH1106. The chip, mirroring, inversion and "
      "the "
      "wiring of the rows are guesses, which `quirks` settles.",
      {{"column_offset", holds::integer(0, 131), worked_out("by the guess `glass_columns`"),
        "The column of the controller's memory that the left edge of the glass shows."},
       {"row_offset", holds::integer(0, 63), by_default("0"),
        "The display offset (command D3), for a glass whose rows do not start at the controller's first."},
       {"com_sides_swapped", holds::boolean(), by_default("false"),
        "Whether the glass needs the SSD1306's left/right remap of the rows (bit 5 of command DA)."},
       {"external_supply", holds::boolean(), by_default("false"),
        "Whether the board supplies the panel's high voltage, so that the chip's own pump stays off."},
       {"start_up", holds::one_or_more(holds::text()), kOptional,
        "A vendor's start-up table, as command bytes in hex: `D5 F0 81 AF`. Its clock, contrast and voltages "
        "replace the usual ones. What it says about the glass must agree with the other keys."}}};
  return table;
}

void read_own_keys(KeyReader& keys, Device& device) {
  Bytes table;
  for (const Value& line : keys["start_up"].one_or_more())
    append(table, line.parsed(parse_table_line).value_or(Bytes()));
  device.traits = Traits{keys["column_offset"].integer(), keys.integer("row_offset"),
                         keys.boolean("com_sides_swapped"), keys.boolean("external_supply"), table};
}

Glass glass_of(const Device& device) {
  const Guess& mirroring = device.guess("mirroring");
  Glass glass{.row_offset = traits(device).row_offset,
              .com_pins = 0x02,
              .columns_reversed = mirroring.is("none") || mirroring.is("top_bottom"),
              .rows_reversed = mirroring.is("none") || mirroring.is("left_right"),
              .inverse = device.guess("inversion").is("negative")};
  if (device.guess("com_pins").is("alternating")) glass.com_pins |= kComAlternates;
  if (traits(device).com_sides_swapped) glass.com_pins |= kComSidesSwapped;

  // The guess counts columns the usual way up, so that its answer does not depend on that for mirroring.
  const int hidden = memory_size(chip_of(device)).width - device.size.width;
  int before = hidden / 2;
  if (device.guess("glass_columns").is("first")) before = 0;
  if (device.guess("glass_columns").is("last")) before = hidden;
  glass.first_column =
      traits(device).column_offset.value_or(glass.columns_reversed ? before : hidden - before);
  return glass;
}

bool guesses_columns(const Device& device) {
  return device.size.width < memory_size(chip_of(device)).width && !traits(device).column_offset;
}

bool is_tuning(Chip chip, int code) {
  if (code == kSupply) return chip == Chip::kSsd1306;
  return code == kClock || code == kContrast || code == kPrecharge || code == kVcomh || code == kPumpVoltage;
}

Commands set_up_commands(const Device& device) {
  const Chip chip = chip_of(device);
  Commands commands = usual_set_up(device);
  for (const Command& given : decode_table(chip, traits(device).start_up)) {
    const int code = code_in(command_specs(chip), given);
    // Later chips take the pump's voltage in its other bits.
    const bool tunes_pump =
        code == kChargePump && (given.operands[0] & kPumpOn) != 0 && !traits(device).external_supply;
    if (is_tuning(chip, code) || tunes_pump) {
      retune(commands, given);
    } else if (!deciding_key(code).empty() && std::ranges::count(commands, given) == 0) {
      throw InputError("'start_up' has '{}', which does not suit the rest of the file; remove it, or set {}",
                       to_string(given), deciding_key(code));
    }
  }
  return commands;
}

void retune(Commands& commands, const Command& tuning) {
  const auto usual = std::ranges::find(commands, tuning.name, &Command::name);
  if (usual == commands.end()) {
    commands.push_back(tuning);
  } else {
    *usual = tuning;
  }
}

}  // namespace panelc::ssd1306
