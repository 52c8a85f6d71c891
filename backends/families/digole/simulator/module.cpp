#include "backends/families/digole/simulator/module.h"

#include <utility>

#include "backends/families/digole/memory_map.h"

namespace panelc::digole {
namespace {

using namespace std::chrono_literals;

// The manual gives only pauses that work. These times lie below them, and are the simulator's own.
constexpr Duration kInternalRowWrite = 30ms;
constexpr Duration kChipChunkWrite = 2ms;
constexpr Duration kSectorErase = 45ms;
constexpr Duration kEepromByteWrite = 4ms;
constexpr Duration kRateChange = 10ms;
constexpr Duration kVideoTimeout = 120ms;

enum Setting { kShowStartScreen, kShowBanner, kI2cAddress };

}  // namespace

Module::Module(const Device& device) : Simulator(device) {
  memories["flash"].assign(flash_size(device), 0xFF);
  memories["eeprom"].assign(eeprom_size(device), 0xFF);
  memories["settings"] = {1, 1, low_byte(device.i2c_address)};
}

void Module::boot() {
  pending_.clear();
  needed_ = 0;
  transfer_.reset();
  next_baud_.reset();
  clear_waiting_ = reading_ = asleep_ = false;
  lit_ = true;
  ++flash_generation_;
  i2c_address_ = memories["settings"][kI2cAddress];
  reset_panel();
  if (!has_slots(device_) || !memories["settings"][kShowStartScreen]) return;
  const ByteView start = ByteView(flash()).first(slot_address(device_, 0));
  if (is_modern(device_) || std::ranges::any_of(start, [](uint8_t byte) { return byte != 0xFF; })) {
    run_start_screen(start);
  }
}

void Module::run_stored(ByteView set) {
  if (!is_graphic(device_)) return Simulator::run_stored(set);
  has_slots(device_) ? run_start_screen(set) : run_set(set, Dialect::kStored, 0);
}

void Module::run_start_screen(ByteView bytes) {
  if (start_screen_is_bitmap(device_)) return show_page_bitmap(bytes);
  if (is_modern(device_)) return run_set(bytes, Dialect::kStartScreen, 0);
  const bool low_first =
      firmware(device_) < 29 || (firmware(device_) == 29 && guess("start_count_order").is("low"));
  const size_t count = bytes.size() < 2 ? 0
                       : low_first      ? read_little_endian(bytes, 0, 2)
                                        : read_big_endian(bytes, 0, 2);
  if (count + 2 > bytes.size()) {
    return violate(own_violation("start-count"),
                   fmt::format("the start screen counts {} bytes, more than there are; check the "
                               "firmware version, on which the byte order depends",
                               count));
  }
  run_set(bytes.subspan(2, count), Dialect::kStartScreen, 2);
}

void Module::run_set(ByteView bytes, Dialect dialect, int address) {
  const Grammar grammar(device_, dialect);
  while (!bytes.empty() && bytes[0] != kEndOfSet) {
    const Decoded decoded = decode(bytes, grammar, cursor());
    if (decoded.status == Decoded::kJunk || decoded.status == Decoded::kIncomplete) {
      return violate(own_violation("junk-in-set"),
                     fmt::format("the stored set holds {} at address {}, which can hang the module",
                                 decoded.status == Decoded::kJunk ? "junk" : "half a command", address));
    }
    if (decoded.status == Decoded::kCommand) {
      const Command& command = decoded.command;
      run_step(
          command, static_cast<int>(decoded.size),
          [&] {
            if (is_modern(device_) && (command.name == "FR" || command.name == "DR")) guess("stored_corners");
            for (size_t i = 0; i < command.operands.size(); ++i) {
              if (decoded.spec->operands[i].max == kLargestCoordinate && command.operands[i] >= 255)
                guess("stored_escape");
            }
            if (admit(decoded, dialect)) execute(command);
          },
          address);
    }
    bytes = bytes.subspan(decoded.size);
    address += static_cast<int>(decoded.size);
  }
  // The end mark is the further input that CL waits for.
  if (std::exchange(clear_waiting_, false)) draw({"CL"});
}

void Module::consume(uint8_t byte, Wire) {
  asleep_ = false;
  if (std::exchange(reading_, false) && !replies.empty() && replies.back().at > arrival()) {
    std::erase_if(replies, [&](const Reply& reply) { return reply.at > arrival(); });
    violate(own_violation("read-cancelled"),
            "input cancelled the rest of a read; wait for all of the reply first");
  }
  if (transfer_) return transfer(byte);
  pending_.push_back(byte);
  if (pending_.size() >= needed_) decode_pending();
}

void Module::decode_pending() {
  const Grammar grammar(device_, Dialect::kLive);
  while (!pending_.empty()) {
    const Decoded decoded = decode(pending_, grammar, cursor());
    needed_ = decoded.size;
    // Text has no length, so an endless one would be read again at every byte.
    if (decoded.status == Decoded::kIncomplete && decoded.command.name == "TT" && pending_.size() > 4096) {
      violate(own_violation("endless-text"), "a text goes on for more than 4096 bytes; end it with a zero");
      pending_.resize(2);
      needed_ = 0;
    }
    if (decoded.status == Decoded::kIncomplete) return;
    needed_ = 0;
    if (decoded.status == Decoded::kJunk)
      violate(common_violation("junk"), "a byte starts no command and is skipped");
    pending_.erase(pending_.begin(), pending_.begin() + static_cast<int>(decoded.size));
    if (decoded.status != Decoded::kCommand) continue;
    const std::string& name = decoded.command.name;
    if (name == "FLMWR" || name == "SSS" || name == "SUF" || name == "VIDEO") return begin_transfer(decoded);
    run_step(decoded.command, static_cast<int>(decoded.size), [&] {
      if (admit(decoded, Dialect::kLive)) execute(decoded.command);
    });
  }
}

bool Module::admit(const Decoded& decoded, Dialect dialect) {
  if (std::exchange(clear_waiting_, false)) {
    draw({"CL"});
    work(drawing_time({"CL"}, device_));
  }
  std::string problem = refusal(*decoded.spec, device_, dialect);
  if (decoded.escaped && firmware(device_) < kHasEscapes)
    problem = "escape opcodes need firmware 4.0; use letters";
  if (!problem.empty()) {
    violate(own_violation("refused"), problem);
    return false;
  }
  if (decoded.escaped && dialect != Dialect::kLive)
    violate(own_violation("stored-escape"), "no stored set is known to use escape opcodes");
  check_operands(*decoded.spec, decoded.command);
  return true;
}

void Module::execute(const Command& command) {
  const std::string& name = command.name;
  const std::vector<int>& n = command.operands;
  if (name == "CL") {
    clear_waiting_ = true;
    return;
  }
  work(drawing_time(command, device_));
  if (name == "SB") {
    const bool known = std::ranges::find(device_.rates, n[0]) != device_.rates.end();
    known ? void(next_baud_ = n[0])
          : violate(common_violation("operand"), fmt::format("the module has no rate of {} baud", n[0]));
  } else if (name == "FLMER") {
    erase(n[0], n[1]);
  } else if (name == "FLMRD" || name == "RDEP") {
    read_memory(name == "RDEP" ? "eeprom" : "flash", n[0], n[1]);
  } else if (name == "WREP") {
    if (const auto cells = range("eeprom", n[0], count_of(command.payload)))
      std::ranges::copy(command.payload, cells->begin());
    work(kEepromByteWrite * count_of(command.payload));
  } else if (name == "FLMCS") {
    if (!range("flash", n[0], 1)) return;
    if (flash()[n[0]] == kEndOfSet)
      violate(own_violation("blank-set"),
              fmt::format("nothing is stored at address {}; upload the bundle first", n[0]));
    run_set(ByteView(flash()).subspan(n[0]), Dialect::kStored, n[0]);
  } else if (name == "DSS" || name == "DC") {
    memories["settings"][name == "DSS" ? kShowStartScreen : kShowBanner] = n[0] != 0;
  } else if (name == "SI2CA") {
    if (wire() != Wire::kI2c) return violate(own_violation("refused"), "SI2CA works only over I2C");
    i2c_address_ = memories["settings"][kI2cAddress] = low_byte(n[0]);
  } else if (name == "SOO") {
    lit_ = n[0] != 0;
  } else if (name == "DNALL") {
    asleep_ = true;
  } else if (name.starts_with("RPNXY")) {
    // Nobody touches a simulator, so a wait ends with a touch in the middle.
    Bytes position;
    for (const int side : {device_.size.width, device_.size.height})
      append_big_endian(position, name == "RPNXYI" ? 0xFFFF : side / 2, 2);
    reply(position);
  } else if (name == "RDBAT" || name == "RDAUX" || name == "RDTMP") {
    // 4.8 V, 1.25 V and 25 degrees.
    Bytes reading;
    append_big_endian(reading, name == "RDBAT" ? 4800 : name == "RDAUX" ? 2048 : 984, 2);
    reply(reading);
  } else {
    draw(command);
  }
}

void Module::pause(Duration last_byte, Duration now) {
  if (next_baud_ && now - last_byte > kRateChange + wire_time(1, baud_))
    baud_ = *std::exchange(next_baud_, std::nullopt);
  const bool streaming = transfer_ && transfer_->left < 0 && !transfer_->command.payload.empty();
  if (streaming && now - last_byte > kVideoTimeout) end_transfer();
}

void Module::end_of_input() {
  if (transfer_ && transfer_->left < 0) end_transfer();
  if (transfer_ || !pending_.empty())
    violate(common_violation("unfinished"), "the input ends within a command");
  if (clear_waiting_)
    violate(own_violation("clear-waiting"), "CL runs only once another command arrives; send one after it");
}

std::optional<std::span<uint8_t>> Module::range(const std::string& memory, int address, int size) {
  Bytes& bytes = memories[memory];
  if (address + size <= count_of(bytes)) return std::span(bytes).subspan(address, size);
  violate(own_violation("out-of-memory"),
          fmt::format("{} at address {} would pass the end of the {} bytes of {}", counted(size, "byte"),
                      address, bytes.size(), memory));
  return std::nullopt;
}

void Module::read_memory(const std::string& memory, int address, int size) {
  if (const auto bytes = range(memory, address, size)) reply(*bytes);
  reading_ = true;
}

void Module::erase(int address, int size) {
  if (size == 0 || write_protected || !range("flash", address, size)) return;
  const int first = address / kSector * kSector;
  const int end = round_up(address + size, kSector);
  const bool aligned = first == address && end == address + size;
  if (!aligned) {
    violate(own_violation("unaligned-erase"),
            is_color(device_) ? "an erase of part of a sector leaves noise on the screen; erase whole sectors"
                              : "an erase of part of a sector loses all of it; erase whole sectors");
  }
  std::ranges::fill(*(is_color(device_) ? range("flash", address, size) : range("flash", first, end - first)),
                    0xFF);
  ++flash_generation_;
  work(kSectorErase * ((end - first) / kSector));
}

void Module::begin_transfer(const Decoded& decoded) {
  const Command& command = decoded.command;
  if (!admit(decoded, Dialect::kLive)) return;
  Transfer started{command, static_cast<int>(decoded.size), 0,
                   command.name == "VIDEO" ? -1 : decoded.to_follow};
  if (command.name == "SSS" || command.name == "SUF") {
    if (!has_slots(device_))
      return violate(own_violation("refused"),
                     command.name + " needs firmware 3.3 on a module with a flash chip");
    if (command.name == "SSS" && firmware(device_) >= 30 && !is_modern(device_)) guess("start_length_order");
    if (command.name == "SUF") started.address = slot_address(device_, command.operands[0] % kFontSlots);
    const int room = has_flash_chip(device_) ? kBlock
                     : command.name == "SSS" ? kInternalStartScreen
                                             : count_of(flash()) - started.address;
    if (started.left > room) {
      return violate(own_violation("too-long"),
                     fmt::format("{} of {} bytes is refused with \"Data too long\"; the room is {}",
                                 command.name, started.left, room));
    }
    if (has_flash_chip(device_)) erase(started.address, round_up(started.left, kSector));
  } else if (command.name == "FLMWR") {
    started.address = command.operands[0];
    range("flash", started.address, started.left);
  }
  transfer_ = std::move(started);
  if (transfer_->left == 0) end_transfer();
}

void Module::transfer(uint8_t byte) {
  Bytes& received = transfer_->command.payload;
  const int address = transfer_->address + count_of(received);
  received.push_back(byte);
  if (transfer_->left < 0) return;

  const bool chip = has_flash_chip(device_);
  if (address < count_of(flash()) && !write_protected) {
    uint8_t& cell = memories["flash"][address];
    // FF changes nothing, whatever is there.
    if (chip && byte != 0xFF && (cell & byte) != byte)
      violate(own_violation("not-erased"), "a flash chip only clears bits; erase before writing");
    cell = chip ? cell & byte : byte;
    ++flash_generation_;
  }
  if (--transfer_->left == 0 || received.size() % kChunk == 0)
    chip ? work(kChipChunkWrite) : work_deaf(kInternalRowWrite);
  if (transfer_->left == 0) end_transfer();
}

void Module::end_transfer() {
  const Transfer done = *std::exchange(transfer_, std::nullopt);
  run_step(done.command, done.head_size + count_of(done.command.payload), [&] {
    if (done.command.name == "VIDEO") draw(done.command);
    if (done.command.name == "FLMWR" && has_flash_chip(device_)) reply(Bytes{kXon});
  });
}

}  // namespace panelc::digole
