#include "backends/families/digole/protocol/assembler.h"

#include <utility>

namespace panelc::digole {
namespace {

using namespace std::chrono_literals;

constexpr Duration kSettleAfterRateChange = 100ms;
constexpr Duration kBeforeStoring = 300ms;
constexpr Duration kEepromByte = 10ms;

void check_payload(const Command& command, const Device& device) {
  const std::vector<int>& n = command.operands;
  const auto format = picture_format(command.name);
  if (format && command.payload.size() != packed_size({n[2], n[3]}, *format)) {
    throw InputError("{} of {}x{} takes {} bytes, not {}; correct the size or the payload", command.name,
                     n[2], n[3], packed_size({n[2], n[3]}, *format), command.payload.size());
  }
  if (command.name == "VIDEO" && command.payload.size() % (n[2] * n[3] * (2 + n[4])) != 0) {
    throw InputError("a frame of VIDEO takes {} bytes; send whole frames", n[2] * n[3] * (2 + n[4]));
  }
  if (command.name == "SLCD" && count_of(command.payload) != (n[0] == 4 ? 3 : 0) &&
      (n[0] < 2 || n[0] > 3 || command.payload.size() != 8 || command.payload[0] >> 1 != 0xA6 >> 1)) {
    throw InputError(
        "SLCD 4 takes three levels, and 2 and 3 may take eight bytes from A6 or A7; correct the payload");
  }
  if (command.name == "SB" && std::ranges::find(device.rates, n[0]) == device.rates.end()) {
    throw InputError("SB cannot set {} baud; 'panelc devices {}' lists the rates", n[0], device.name);
  }
  // What followed the end mark would run as commands.
  const auto ends_text = [&](uint8_t code) {
    return code == 0 || (firmware(device) < kTextEndsOnlyAtZero && (code == '\n' || code == '\r'));
  };
  if (command.name == "TT" && std::ranges::any_of(command.payload, ends_text)) {
    throw InputError("the text of TT holds a code that would end it; remove it, or use TRT for a new line");
  }
}

void append_paced_write(Stream& stream, Bytes head, const Command& command, const Device& device) {
  if (command.name == "SUF") {
    stream.insert(stream.end(), {Send{{head.begin(), head.end() - 2}}, Wait{kBeforeStoring}});
    head.erase(head.begin(), head.end() - 2);
  }
  stream.emplace_back(Send{std::move(head)});
  if (command.name == "SSS") stream.emplace_back(Wait{kBeforeStoring});
  for (ByteView rest = command.payload; !rest.empty();) {
    const size_t count = std::min<size_t>(rest.size(), kChunk);
    stream.insert(stream.end(), {Send{to_bytes(rest.first(count))}, Wait{chunk_pause(device)}});
    rest = rest.subspan(count);
  }
  if (command.name != "FLMWR") {
    stream.emplace_back(Wait{500ms});
  } else if (has_flash_chip(device)) {
    stream.emplace_back(Await{kXon});
  }
}

}  // namespace

Duration chunk_pause(const Device& device) {
  return has_flash_chip(device) ? 40ms : 100ms;
}

Duration tolerable_backlog(const Device& device, const Settings& settings) {
  return wire_time(device.buffer / 2, link_rate(device, settings));
}

std::string DigoleAssembler::refusal(const CommandSpec& spec, Dialect dialect) const {
  if (spec.name == "DLY" && firmware(device_) == 39 && settings_.link != LinkKind::kUart) {
    return "DLY hangs firmware 3.9 on I2C and SPI; use 'wait'";
  }
  if (spec.name == "SI2CA" && settings_.link != LinkKind::kI2c)
    return "SI2CA works only over I2C; use that link";
  return digole::refusal(spec, device_, dialect);
}

// The lead is the manual's.
SpiTiming DigoleAssembler::spi_timing() const {
  return {.mode = firmware(device_) == kListensInSpiMode2 ? 2 : 0, .lead = 10us};
}

Stream DigoleAssembler::encode(const Commands& commands, bool compact) const {
  const Grammar grammar(device_, Dialect::kLive);
  Stream stream;
  Duration backlog{};
  for (const Command& command : commands) {
    check_payload(command, device_);
    const CommandSpec& row = spec(command.name);
    if (command.name == "SSS" || command.name == "SUF" || command.name == "FLMWR") {
      // Input is lost during a write, so the buffer must be empty before one.
      if (backlog > 0ms) stream.emplace_back(Wait{std::exchange(backlog, {})});
      append_paced_write(stream, encode_head(row, command, grammar, compact), command, device_);
      continue;
    }
    if (command.name == "VIDEO") {
      stream.insert(stream.end(), {Send{encode_head(row, command, grammar, compact)}, Wait{300ms},
                                   Send{command.payload}, Wait{200ms}});
      continue;
    }
    Bytes bytes = encode_command(row, command, grammar, compact);
    backlog = std::max(backlog - wire_time(count_of(bytes), link_rate(device_, settings_)), Duration::zero());
    backlog += drawing_time(command, device_);
    stream.emplace_back(Send{std::move(bytes)});

    if (command.name == "SB")
      stream.insert(stream.end(), {Wait{kSettleAfterRateChange}, SetBaud{command.operands[0]}});
    if (command.name == "WREP") stream.emplace_back(Wait{kEepromByte * count_of(command.payload) + 40ms});
    if (command.name == "FLMER") stream.emplace_back(Wait{chunk_pause(device_)});
    // CL starts only when the next command arrives, so a pause straight after it would be wasted.
    if (backlog > tolerable_backlog(device_, settings_) && command.name != "CL") {
      stream.emplace_back(Wait{std::exchange(backlog, {})});
    }
  }
  return stream;
}

Bytes DigoleAssembler::store(const Commands& commands, Dialect dialect) const {
  const Grammar grammar(device_, dialect);
  Bytes set;
  std::vector<int> cursor;
  for (const Command& written : commands) {
    const Command command = checked(written, dialect);
    check_payload(command, device_);
    if (grammar.at_cursor(command.name)) {
      const std::vector<int> position{command.operands[0], command.operands[1]};
      if (position != cursor) append(set, encode_command(spec("GP"), {"GP", position}, grammar, false));
    }
    append(set, encode_command(spec(command.name), command, grammar, false));
    const bool places = command.name == "GP" || (command.name == "ETP" && firmware(device_) >= kOneCursor);
    cursor = places ? command.operands : std::vector<int>();
  }
  if (is_modern(device_) || dialect == Dialect::kStored) {
    set.insert(set.end(), is_modern(device_) ? 1 : 3, kEndOfSet);
    return set;
  }
  Bytes prefixed;
  append_big_endian(prefixed, count_of(set), 2);
  if (firmware(device_) < 29 || (firmware(device_) == 29 && device_.guess("start_count_order").is("low"))) {
    std::swap(prefixed[0], prefixed[1]);
  }
  append(prefixed, set);
  return prefixed;
}

int DigoleAssembler::reply_size(const Command& command) const {
  const CommandSpec& row = spec(command.name);
  return row.name == "FLMRD" || row.name == "RDEP" ? command.operands.at(1) : row.reply_size;
}

std::string DigoleAssembler::describe_reply(const Command& command, ByteView reply) const {
  const std::string_view name = spec(command.name).name;
  if (name == "FLMRD" || name == "RDEP") return to_hex(reply);
  const uint32_t first = read_big_endian(reply, 0, 2);
  if (name == "RDBAT") return fmt::format("{:.3f} V", first / 1000.0);
  if (name == "RDAUX") return fmt::format("{:.3f} V", first * 2.5 / 4096);
  if (name == "RDTMP") return fmt::format("{:.1f} °C", (653 - first * 2500.0 / 4096) / 2.1);
  return first >= 0xFF00 ? "not touched"
                         : fmt::format("touched at {}, {}", first, read_big_endian(reply, 2, 2));
}

}  // namespace panelc::digole
