#include "backends/families/digole/protocol/assembler.h"

#include <utility>

#include "backends/families/digole/timing/drawing_time.h"
#include "backends/families/digole/timing/pacer.h"

namespace panelc::digole {
namespace {

using namespace std::chrono_literals;

// These are what the vendor's library waits: the first two in its edition for 4.0, the rest in its newest.
constexpr Duration kSettleAfterRateChange = 100ms;
constexpr Duration kBeforeStoring = 300ms;
constexpr Duration kNewestBeforeFont = 600ms;
constexpr Duration kNewestBeforeStartScreen = 2s;
constexpr Duration kNewestBeforeReading = 100ms;
// The least that the vendor's demos wait after storing a font or a start screen.
constexpr Duration kAfterStoring = 500ms;
// The vendor's library does not pace EEPROM. Longer pauses only slow an upload; shorter ones risk losing
// bytes.
constexpr Duration kEepromByte = 10ms;
constexpr Duration kAfterEepromWrite = 40ms;
// The manual ends VIDEO with about 120 ms of silence, and gives no time for its start. Both have a margin.
constexpr Duration kBeforeFrames = 300ms;
constexpr Duration kAfterFrames = 200ms;

void check_picture(const Command& command, PixelFormat format) {
  const Size size{command.operands[2], command.operands[3]};
  if (command.payload.size() == packed_size(size, format)) return;
  throw InputError("{} of {}x{} takes {} bytes, not {}; correct the size or the payload", command.name,
                   size.width, size.height, packed_size(size, format), command.payload.size());
}

bool suits_lcd_chip(int chip, ByteView payload) {
  if (chip == kChipWithLevels) return count_of(payload) == kLevelCount;
  if (payload.empty()) return true;
  return chip >= kFirstChipWithSetup && count_of(payload) == kSetupSize && starts_setup(payload[0]);
}

void check_file_names(const Command& command, int count) {
  const bool saves = id_of(command.name) == Id::kSaveFile;
  const std::string_view text = as_text(command.payload);
  std::string_view rest = text.substr(0, text.size() - data_of(command).size());
  bool good = std::ranges::count(rest, '\0') == (saves ? 1 : count - 1);
  for (int i = 0; i < count; ++i) {
    const std::string_view name = rest.substr(0, rest.find('\0'));
    const auto is_plain = [](char c) { return c > ' ' && c <= '~'; };
    good = good && !name.empty() && count_of(name) <= kLongestFileName && std::ranges::all_of(name, is_plain);
    rest.remove_prefix(std::min(name.size() + 1, rest.size()));
  }
  if (good) return;
  const std::string_view of_names = count == 1 ? R"("a.bin")" : R"("a.bin\x00b.bin")";
  throw InputError("{0} takes {1} of 1 to {2} ASCII characters without spaces; write it as in '{0} {3}'",
                   command.name, count == 1 ? "a name" : "two names", kLongestFileName,
                   saves ? R"("a.bin\x00" <01 02>)" : of_names);
}

/// A module takes what follows a wrong payload for commands, so none may be sent.
void check_payload(const Command& command, const Device& device) {
  const Id id = id_of(command.name);
  const std::vector<int>& n = command.operands;
  if (const auto format = picture_format(id)) check_picture(command, *format);
  if (file_name_count(id) > 0) check_file_names(command, file_name_count(id));
  if (id == Id::kVideo) {
    const int frame_size = n[2] * n[3] * (2 + n[4]);
    if (command.payload.size() % frame_size != 0) {
      throw InputError("a frame of VIDEO takes {} bytes; send whole frames", frame_size);
    }
  }
  if (id == Id::kGraphicLcd && !suits_lcd_chip(n[0], command.payload)) {
    throw InputError(
        "SLCD 4 takes three levels, and 2 and 3 may take eight bytes from A6 or A7; correct the payload");
  }
  if (id == Id::kBaud && std::ranges::count(device.rates, n[0]) == 0) {
    throw InputError("SB cannot set {} baud; 'panelc devices {}' lists the rates", n[0], device.name);
  }
  const auto is_end = [&](uint8_t code) { return ends_text(code, device); };
  if (id == Id::kText && std::ranges::any_of(command.payload, is_end)) {
    throw InputError("the text of TT holds a code that would end it; remove it, or use TRT for a new line");
  }
}

bool reads_memory(Id id) {
  return id == Id::kReadFlash || id == Id::kReadEeprom || id == Id::kReadFile;
}

/// In this time the module erases the place for SSS or SUF.
Duration before_storing(Id id, const Device& device) {
  if (firmware(device) < kWritesAsNewest) return kBeforeStoring;
  return id == Id::kStoreFont ? kNewestBeforeFont : kNewestBeforeStartScreen;
}

Stream paced_write(Bytes head, const Command& command, const Device& device) {
  const Id id = id_of(command.name);
  Stream stream;
  if (id == Id::kStoreFont) {
    // Its pause comes between the slot and the length.
    const auto length = head.end() - length_size(id);
    stream = {Send{{head.begin(), length}}, Wait{before_storing(id, device)}};
    head.erase(head.begin(), length);
  }
  stream.emplace_back(Send{std::move(head)});
  if (id == Id::kStoreStartScreen) stream.emplace_back(Wait{before_storing(id, device)});
  for (ByteView rest = data_of(command); !rest.empty();) {
    const size_t count = std::min<size_t>(rest.size(), kChunk);
    stream.insert(stream.end(), {Send{to_bytes(rest.first(count))}, Wait{chunk_pause(device)}});
    rest = rest.subspan(count);
  }
  if (id == Id::kStoreFont || id == Id::kStoreStartScreen) {
    stream.emplace_back(Wait{kAfterStoring});
  } else if (has_flash_chip(device)) {
    stream.emplace_back(Await{kXon});
  }
  return stream;
}

/// What must follow a command however little else the module has to do.
Stream fixed_pause_after(const Command& command, const Device& device, LinkKind link) {
  const Id id = id_of(command.name);
  // On a bus the host fetches the reply, which fails if it is not ready. On a UART it comes when it is.
  if (reads_memory(id) && link != LinkKind::kUart && firmware(device) >= kWritesAsNewest) {
    return {Wait{kNewestBeforeReading}};
  }
  switch (id) {
    case Id::kBaud: return {Wait{kSettleAfterRateChange}, SetBaud{command.operands[0]}};
    case Id::kWriteEeprom: return {Wait{kEepromByte * count_of(command.payload) + kAfterEepromWrite}};
    case Id::kEraseFlash: return {Wait{has_flash_chip(device) ? chunk_pause(device) : kAfterErasing}};
    default: return {};
  }
}

/// A command's bytes, with the pauses that it has wherever it stands.
Stream events_of(const CommandSpec& spec, const Command& command, const Grammar& grammar, bool compact,
                 LinkKind link) {
  const Id id = id_of(spec.name);
  if (writes_flash(id) || id == Id::kSaveFile) {
    return paced_write(encode_head(spec, command, grammar, compact), command, *grammar.device);
  }
  if (id == Id::kVideo) {
    return {Send{encode_head(spec, command, grammar, compact)}, Wait{kBeforeFrames}, Send{command.payload},
            Wait{kAfterFrames}};
  }
  Stream stream;
  stream.emplace_back(Send{encode_command(spec, command, grammar, compact)});
  append(stream, fixed_pause_after(command, *grammar.device, link));
  return stream;
}

/// A set ends with FF, three times before firmware 3.3. A start screen of that age has a count in front
/// instead.
Bytes framed(Bytes set, const Device& device, Dialect dialect) {
  if (is_modern(device) || dialect == Dialect::kStored) {
    set.insert(set.end(), is_modern(device) ? 1 : 3, kEndOfSet);
    return set;
  }
  Bytes counted_set;
  append_big_endian(counted_set, count_of(set), 2);
  const bool in_doubt = firmware(device) == kCountOrderInDoubt;
  if (firmware(device) < kCountOrderInDoubt || (in_doubt && device.guess("start_count_order").is("low"))) {
    std::swap(counted_set[0], counted_set[1]);
  }
  append(counted_set, set);
  return counted_set;
}

}  // namespace

Duration chunk_pause(const Device& device) {
  return has_flash_chip(device) ? 40ms : 100ms;
}

std::string DigoleAssembler::refusal(const CommandSpec& spec, Dialect dialect) const {
  const Id id = id_of(spec.name);
  if (id == Id::kDelay && firmware(device_) == kHasDelay && settings_.link != LinkKind::kUart) {
    return "DLY hangs firmware 3.9 on I2C and SPI; use 'wait'";
  }
  if (id == Id::kI2cAddress && settings_.link != LinkKind::kI2c) {
    return "SI2CA works only over I2C; use that link";
  }
  return digole::refusal(spec, device_, dialect);
}

// The lead is the manual's.
SpiTiming DigoleAssembler::spi_timing() const {
  return {.mode = firmware(device_) == kListensInSpiMode2 ? 2 : 0, .lead = 10us};
}

Stream DigoleAssembler::encode(const Commands& commands, bool compact) const {
  const Grammar grammar(device_, Dialect::kLive);
  Pacer pacer(device_, settings_);
  DrawingEstimate estimate(device_);
  Duration waiting_clear{};  // CL starts only once the next command has arrived.
  for (const Command& command : commands) {
    if (std::optional<Event> event = host_event(command)) {
      pacer.add(std::move(*event));
      continue;
    }
    check_payload(command, device_);
    Stream events = events_of(spec(command.name), command, grammar, compact, settings_.link);
    // A command's own pauses are counted from when the module comes to it.
    if (events.size() > 1) pacer.drain();
    for (Event& event : events) pacer.add(std::move(event));

    pacer.draw(std::exchange(waiting_clear, {}));
    if (id_of(command.name) == Id::kClear) {
      waiting_clear = estimate.of_next(command);
    } else {
      pacer.draw(estimate.of_next(command));
    }
    pacer.make_room();
  }
  return pacer.finish();
}

Bytes DigoleAssembler::store(const Commands& commands, Dialect dialect) const {
  const Grammar grammar(device_, dialect);
  Bytes set;
  std::vector<int> cursor;  // Empty unless the last command placed it.
  for (const Command& written : commands) {
    const Command command = checked(written, dialect);
    const Id id = id_of(command.name);
    check_payload(command, device_);
    if (grammar.at_cursor(id)) {
      const Command move{"GP", {command.operands[0], command.operands[1]}};
      if (move.operands != cursor) append(set, encode_command(spec(move.name), move, grammar, false));
    }
    append(set, encode_command(spec(command.name), command, grammar, false));
    const bool places =
        id == Id::kGraphicCursor || (id == Id::kTextCursor && firmware(device_) >= kOneCursor);
    cursor = places ? command.operands : std::vector<int>();
  }
  return framed(std::move(set), device_, dialect);
}

int DigoleAssembler::reply_size(const Command& command) const {
  const CommandSpec& row = spec(command.name);
  return reads_memory(id_of(row.name)) ? command.operands.at(1) : row.reply_size;
}

// The formulas are the manual's.
std::string DigoleAssembler::describe_reply(const Command& command, ByteView reply) const {
  const Id id = id_of(spec(command.name).name);
  if (reads_memory(id)) return to_hex(reply);
  const uint32_t first = read_big_endian(reply, 0, 2);
  if (id == Id::kReadBattery) return fmt::format("{:.3f} V", first / 1000.0);
  if (id == Id::kReadAux) return fmt::format("{:.3f} V", first * 2.5 / 4096);
  if (id == Id::kReadTemperature) return fmt::format("{:.1f} °C", (653 - first * 2500.0 / 4096) / 2.1);
  // The manual promises FFFF, but a user has seen other values above FF00.
  if (first >= 0xFF00) return "not touched";
  return fmt::format("touched at {}, {}", first, read_big_endian(reply, 2, 2));
}

}  // namespace panelc::digole
