#include "backends/families/ssd1306/commands.h"

#include "backends/families/common/packed_commands.h"

namespace panelc::ssd1306 {

using namespace std::chrono_literals;

namespace {

/// What an I2C transaction holds after its control byte.
constexpr size_t kMostInTransaction = kLongestPausedTransaction - 1;

constexpr Operand kValue{"value"};
constexpr Operand kRow{"row", 0, 63};
constexpr Operand kFirstPage{"page", 0, 7};
constexpr Operand kLastPage{"last_page", 0, 7};

std::vector<CommandSpec> specs_of_both() {
  return {{"data", kPixelData, {}, "send pixels: a byte for each column, bit 0 on top", "columns"},
          {"reset", kResetPin, {}, "pulse the reset pin"},
          {"page", kPage, {kFirstPage}, "move to a page of eight rows"},
          {"column-low", kColumnLow, {{"bits", 0, 15}}, "set the low four bits of the column"},
          {"column-high", kColumnHigh, {{"bits", 0, 15}}, "set its high four bits"},
          {"start-line", kStartLine, {kRow}, "set the row of memory that is shown first"},
          {"contrast", kContrast, {kValue}, "set the brightness"},
          {"remap", kRemap, {{"reversed", 0, 1}}, "1 reverses the columns"},
          {"scan-forward", kScanForward, {}, "scan the rows from the first"},
          {"scan-backward", kScanBackward, {}, "scan the rows from the last"},
          {"resume", kResume, {}, "show the memory"},
          {"all-on", kAllOn, {}, "light every pixel"},
          {"normal", kNormal, {}, "light the pixels that are set"},
          {"inverse", kInverse, {}, "light the pixels that are clear"},
          {"off", kOff, {}, "switch the panel off"},
          {"on", kOn, {}, "switch the panel on"},
          {"offset", kOffset, {kRow}, "shift the picture vertically"},
          {"clock", kClock, {kValue}, "set the oscillator and its divider"},
          {"precharge", kPrecharge, {kValue}, "set the lengths of the two pre-charge phases"},
          {"com-pins", kComPins, {{"value", 0x02, 0x32}}, "0x02 for rows in order, 0x12 for rows in turn"},
          {"vcomh", kVcomh, {kValue}, "set the deselect voltage"},
          {"nop", kNop, {}, "do nothing"}};
}

std::vector<CommandSpec> specs_of_ssd1306() {
  constexpr Operand zero{"zero", 0, 0}, interval{"interval", 0, 7};
  const std::vector<Operand> sideways{zero, kFirstPage, interval, kLastPage, zero, {"ff"}};
  const std::vector<Operand> slanting{zero, kFirstPage, interval, kLastPage, {"rows", 0, 63}};
  std::vector<CommandSpec> specs = specs_of_both();
  specs.insert(
      specs.end(),
      {{"multiplex", kMultiplex, {{"last_row", 15, 63}}, "set how many rows are driven"},
       {"charge-pump", kChargePump, {{"value", 0x10, 0x95}}, "0x14 switches the panel's supply on, 0x10 off"},
       {"reference",
        kSupply,
        {{"value", 0, 0x30}},
        "0x30 selects the internal reference current of later chips"},
       {"addressing",
        kAddressing,
        {{"mode", 0, 2}},
        "fill a window by rows (0) or columns (1), or one page (2)"},
       {"columns", kColumns, {{"x", 0, 127}, {"last_x", 0, 127}}, "set the window's columns"},
       {"pages", kPages, {kFirstPage, kLastPage}, "set the window's pages"},
       {"scroll-right", kScrollRight, sideways, "set up scrolling to the right"},
       {"scroll-left", kScrollLeft, sideways, "set up scrolling to the left"},
       {"scroll-up-right", kScrollUpRight, slanting, "set up scrolling upward and to the right"},
       {"scroll-up-left", kScrollUpLeft, slanting, "set up scrolling upward and to the left"},
       {"scroll-area", kScrollArea, {kRow, {"height", 0, 64}}, "set the rows that scroll upward"},
       {"scroll-start", kScrollStart, {}, "start scrolling"},
       {"scroll-stop", kScrollStop, {}, "stop scrolling; the picture must be sent again"}});
  return specs;
}

std::vector<CommandSpec> specs_of_sh1106() {
  std::vector<CommandSpec> specs = specs_of_both();
  specs.insert(
      specs.end(),
      {{"multiplex", kMultiplex, {{"last_row", 0, 63}}, "set how many rows are driven"},
       {"converter", kSupply, {{"value", 0x8A, 0x8B}}, "0x8B switches the panel's supply on, 0x8A off"},
       {"pump-voltage", kPumpVoltage, {{"step", 0, 3}}, "set the voltage of that supply"},
       {"modify-start", kModifyStart, {}, "note the column"},
       {"modify-end", kModifyEnd, {}, "go back to that column"}});
  return specs;
}

/// Whether the operand is part of the opcode's byte.
bool is_packed(const CommandSpec& spec) {
  constexpr int kPacked[] = {kColumnLow, kColumnHigh, kPumpVoltage, kStartLine, kRemap, kPage};
  return std::ranges::count(kPacked, spec.code) > 0;
}

/// Commands share a transaction where they fit, and none is cut in two.
void add_command(Stream& stream, const Bytes& bytes) {
  auto* const last = stream.empty() ? nullptr : std::get_if<Send>(&stream.back());
  if (last && last->wire == Wire::kSpiCommand && last->bytes.size() + bytes.size() <= kMostInTransaction) {
    append(last->bytes, bytes);
  } else {
    stream.emplace_back(Send{bytes, Wire::kSpiCommand});
  }
}

/// The commands and pixels of an I2C transaction, as they would go on SPI.
std::vector<Send> without_control_bytes(ByteView transaction) {
  std::vector<Send> bursts;
  TransactionReader reader;
  for (const uint8_t byte : transaction) {
    const std::optional<Wire> wire = reader.take(byte);
    if (!wire) continue;
    if (bursts.empty() || bursts.back().wire != *wire) bursts.push_back({{}, *wire});
    bursts.back().bytes.push_back(byte);
  }
  return bursts;
}

void add_transactions(Stream& stream, const Send& burst, uint8_t address) {
  for (ByteView rest = burst.bytes; !rest.empty();) {
    const ByteView some = rest.first(std::min(rest.size(), kMostInTransaction));
    Bytes bytes{burst.wire == Wire::kSpiData ? kControlData : uint8_t{0}};
    append(bytes, some);
    stream.emplace_back(Send{std::move(bytes), Wire::kI2c, address});
    rest = rest.subspan(some.size());
  }
}

}  // namespace

std::span<const CommandSpec> command_specs(Chip chip) {
  static const std::vector<CommandSpec> ssd1306 = specs_of_ssd1306();
  static const std::vector<CommandSpec> sh1106 = specs_of_sh1106();
  return chip == Chip::kSh1106 ? sh1106 : ssd1306;
}

const CommandSpec* spec_starting_with(Chip chip, uint8_t byte) {
  for (const CommandSpec& spec : command_specs(chip)) {
    if (is_packed(spec) ? unpack_command(spec, byte).has_value() : spec.code == byte) return &spec;
  }
  return nullptr;
}

int command_size(const CommandSpec& spec) {
  return is_packed(spec) ? 1 : 1 + count_of(spec.operands);
}

Command decode(const CommandSpec& spec, ByteView bytes) {
  if (is_packed(spec)) return unpack_command(spec, bytes[0]).value();
  return {std::string(spec.name), {bytes.begin() + 1, bytes.end()}};
}

std::optional<Wire> TransactionReader::take(uint8_t byte) {
  if (!control_) {
    control_ = byte;
    return std::nullopt;
  }
  const Wire wire = (*control_ & kControlData) != 0 ? Wire::kSpiData : Wire::kSpiCommand;
  if (*control_ & kControlOneByte) control_.reset();
  return wire;
}

Stream OledAssembler::encode(const Commands& commands, bool) const {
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
      // The datasheets ask for 3 and 10 us.
      stream.insert(stream.end(), {SetReset{false}, Wait{1ms}, SetReset{true}, Wait{1ms}});
    } else {
      add_command(stream,
                  is_packed(row) ? Bytes{pack_command(row, command)} : code_and_operands(row, command));
    }
  }
  return stream;
}

/// A stream that was made for one bus may be played on the other. A user's `raw` bytes are commands on SPI,
/// and on I2C a transaction with its control byte.
Stream OledAssembler::recast(const Send& send) const {
  const bool on_i2c = settings_.link == LinkKind::kI2c;
  const uint8_t address = low_byte(settings_.i2c_address);
  const bool is_raw = send.wire == Wire::kUart;
  const bool is_ready = send.wire == Wire::kI2c || (is_raw && send.bytes.size() <= kLongestPausedTransaction);
  if (on_i2c && is_ready) return {Send{send.bytes, Wire::kI2c, address}};

  const bool is_transaction = send.wire == Wire::kI2c || (is_raw && on_i2c);
  Stream stream;
  for (const Send& burst : is_transaction ? without_control_bytes(send.bytes) : std::vector{send}) {
    if (on_i2c) {
      add_transactions(stream, burst, address);
    } else {
      append(stream, Assembler::recast(burst));
    }
  }
  return stream;
}

}  // namespace panelc::ssd1306
