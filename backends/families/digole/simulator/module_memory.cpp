// A simulated Digole module's flash and EEPROM: writing and reading them, and running what they hold.
#include <utility>

#include "backends/families/digole/simulator/module.h"

namespace panelc::digole {
namespace {

using namespace std::chrono_literals;

// The manual gives only pauses that work. These times lie below them, and are the simulator's own.
constexpr Duration kInternalRowWrite = 30ms;
constexpr Duration kChipChunkWrite = 2ms;
constexpr Duration kSectorErase = 45ms;
constexpr Duration kEepromByteWrite = 4ms;

// Likewise, from firmware 6.0: three quarters of what the vendor's newest library waits.
constexpr Duration kInternalErase = 750ms;
constexpr Duration kFontSlotErase = 450ms;
constexpr Duration kStartScreenErase = 1500ms;

}  // namespace

void Module::run_stored(ByteView set) {
  if (!is_graphic(device_)) {
    Simulator::run_stored(set);
  } else if (has_slots(device_)) {
    run_start_screen(set);
  } else {
    run_set(set, Dialect::kStored, 0);
  }
}

void Module::run_start_screen(ByteView bytes) {
  if (start_screen_is_bitmap(device_)) {
    show_page_bitmap(bytes);
    return;
  }
  if (is_modern(device_)) {
    run_set(bytes, Dialect::kStartScreen, 0);
    return;
  }
  constexpr int kCountSize = 2;
  const bool low_first = firmware(device_) < kCountOrderInDoubt ||
                         (firmware(device_) == kCountOrderInDoubt && guess("start_count_order").is("low"));
  size_t count = 0;
  if (bytes.size() >= kCountSize) {
    count = low_first ? read_little_endian(bytes, 0, kCountSize) : read_big_endian(bytes, 0, kCountSize);
  }
  if (count + kCountSize > bytes.size()) {
    violate(own_violation("start-count"),
            fmt::format("the start screen counts {} bytes, more than there are; check the "
                        "firmware version, on which the byte order depends",
                        count));
    return;
  }
  run_set(bytes.subspan(kCountSize, count), Dialect::kStartScreen, kCountSize);
}

void Module::run_set_at(int address) {
  if (!range(kFlash, address, 1)) return;
  if (flash()[address] == kEndOfSet) {
    violate(own_violation("blank-set"),
            fmt::format("nothing is stored at address {}; upload the bundle first", address));
  }
  run_set(ByteView(flash()).subspan(address), Dialect::kStored, address);
}

void Module::run_set(ByteView bytes, Dialect dialect, int address) {
  const Grammar grammar(device_, dialect);
  while (!bytes.empty() && bytes[0] != kEndOfSet) {
    const Decoded decoded = decode(bytes, grammar, cursor());
    if (decoded.status == Decoded::kJunk || decoded.status == Decoded::kIncomplete) {
      violate(own_violation("junk-in-set"),
              fmt::format("the stored set holds {} at address {}, which can hang the module",
                          decoded.status == Decoded::kJunk ? "junk" : "half a command", address));
      return;
    }
    const auto act = [&] {
      note_guesses_of_set(decoded);
      const bool placed = has_corners(decoded.id) || picture_format(decoded.id) || decoded.id == Id::kCircle;
      if (placed && dialect == Dialect::kStored && !is_modern(device_)) guess("old_set_positions");
      if (admit(decoded, dialect)) execute(decoded.id, decoded.command);
    };
    if (decoded.status == Decoded::kCommand) {
      run_step(decoded.command, static_cast<int>(decoded.size), act, address);
    }
    bytes = bytes.subspan(decoded.size);
    address += static_cast<int>(decoded.size);
  }
  // The end mark is the further input that CL waits for.
  run_waiting_clear();
}

void Module::note_guesses_of_set(const Decoded& decoded) {
  if (is_modern(device_) && has_corners(decoded.id)) guess("stored_corners");
  const std::vector<int>& values = decoded.command.operands;
  for (size_t i = 0; i < values.size(); ++i) {
    if (is_coordinate(decoded.spec->operands[i]) && values[i] >= kLongCoordinate) guess("stored_escape");
  }
}

std::optional<std::span<uint8_t>> Module::range(const std::string& memory, int address, int size) {
  Bytes& bytes = memories[memory];
  const int end = memory == kFlash ? addressable() : count_of(bytes);
  if (address + size <= end) return std::span(bytes).subspan(address, size);
  violate(own_violation("out-of-memory"),
          fmt::format("{} at address {} would pass the end of the {} bytes of {}", counted(size, "byte"),
                      address, end, memory));
  return std::nullopt;
}

void Module::read_memory(const std::string& memory, int address, int size) {
  if (const auto bytes = range(memory, address, size)) reply(*bytes);
  reading_ = true;
}

void Module::write_eeprom(int address, ByteView bytes) {
  if (const auto cells = range(kEeprom, address, count_of(bytes))) std::ranges::copy(bytes, cells->begin());
  work(kEepromByteWrite * count_of(bytes));
}

// A colour module saves the rest of a sector in the screen's memory while it erases. The others lose it.
void Module::erase(int address, int size) {
  if (size == 0 || write_protected || !range(kFlash, address, size)) return;
  if (!has_flash_chip(device_)) {
    erase_internal(address, size);
    return;
  }
  const int first = address / kSector * kSector;
  const int end = round_up(address + size, kSector);
  if (first != address || end != address + size) {
    violate(own_violation("unaligned-erase"),
            is_color(device_) ? "an erase of part of a sector leaves noise on the screen; erase whole sectors"
                              : "an erase of part of a sector loses all of it; erase whole sectors");
  }
  const auto lost = is_color(device_) ? range(kFlash, address, size) : range(kFlash, first, end - first);
  std::ranges::fill(*lost, 0xFF);
  ++flash_generation_;
  work(kSectorErase * ((end - first) / kSector));
}

// How much goes at a time is unknown. It cannot be less than the row that is written at a time.
void Module::erase_internal(int address, int size) {
  const int first = address / kChunk * kChunk;
  const int end = round_up(address + size, kChunk);
  std::ranges::fill(*range(kFlash, first, end - first), 0xFF);
  ++flash_generation_;
  if (firmware(device_) >= kNeedsErasing) work_deaf(kInternalErase);
}

/// Only the time that SSS or SUF takes before it listens again.
void Module::erase_own_slot(Id id) {
  if (!erases_internal_flash(device_) || firmware(device_) < kNeedsErasing) return;
  work_deaf(id == Id::kStoreFont ? kFontSlotErase : kStartScreenErase);
}

void Module::begin_transfer(const Decoded& decoded) {
  if (!admit(decoded, Dialect::kLive)) return;
  Transfer started{.id = decoded.id,
                   .command = decoded.command,
                   .head_size = static_cast<int>(decoded.size),
                   .left = decoded.to_follow};
  if (decoded.id == Id::kWriteFlash) {
    started.address = decoded.command.operands[0];
    range(kFlash, started.address, started.left);
  } else if (decoded.id != Id::kVideo && !prepare_slot(started)) {
    return;
  }
  transfer_ = std::move(started);
  if (decoded.id != Id::kVideo && transfer_->left == 0) end_transfer();
}

/// Finds the place for SSS or SUF and erases it. Returns whether the module goes on to take the payload.
bool Module::prepare_slot(Transfer& write) {
  const std::string& name = write.command.name;
  if (!has_slots(device_)) {
    violate(own_violation("refused"), name + " needs firmware 3.3 on a module with a flash chip");
    return false;
  }
  int room = kInternalStartScreen;
  if (write.id == Id::kStoreFont) {
    write.address = slot_address(device_, write.command.operands[0] % kFontSlots);
    // A font may run on into the slots after its own.
    room = count_of(flash()) - write.address;
  } else if (firmware(device_) >= kLengthOrderInDoubt && !is_modern(device_)) {
    guess("start_length_order");
  }
  if (has_flash_chip(device_)) room = kBlock;
  if (write.left > room) {
    violate(own_violation("too-long"),
            fmt::format("{} of {} bytes is refused with \"Data too long\"; the room is {}", name, write.left,
                        room));
    return false;
  }
  if (has_flash_chip(device_)) erase(write.address, round_up(write.left, kSector));
  if (write.id == Id::kStoreStartScreen) erase_own_slot(write.id);
  return true;
}

void Module::transfer(uint8_t byte) {
  Bytes& received = transfer_->command.payload;
  const int address = transfer_->address + count_of(received);
  received.push_back(byte);
  if (transfer_->id == Id::kVideo) return;

  write_flash_byte(address, byte);
  const bool done = --transfer_->left == 0;
  if (done || received.size() % kChunk == 0) {
    if (has_flash_chip(device_)) {
      work(kChipChunkWrite);
    } else {
      work_deaf(kInternalRowWrite);
    }
  }
  if (done) end_transfer();
}

void Module::write_flash_byte(int address, uint8_t byte) {
  if (address >= addressable() || write_protected) return;
  ++flash_generation_;
  uint8_t& cell = memories[kFlash][address];
  const bool chip = has_flash_chip(device_);
  const bool erased_by_command = transfer_->id != Id::kWriteFlash && firmware(device_) >= kErasesSlotsItself;
  if (!chip && (firmware(device_) < kNeedsErasing || erased_by_command)) {
    cell = byte;
    return;
  }
  // FF changes nothing, whatever is there.
  if (byte != 0xFF && (cell & byte) != byte) {
    violate(own_violation("not-erased"), fmt::format("{} only clears bits; erase before writing",
                                                     chip ? "a flash chip" : "this firmware"));
  }
  cell &= byte;
}

void Module::end_transfer() {
  const Transfer done = *std::exchange(transfer_, std::nullopt);
  run_step(done.command, done.head_size + count_of(done.command.payload), [&] {
    if (done.id == Id::kVideo) draw(done.id, done.command);
    if (done.id != Id::kWriteFlash || !has_flash_chip(device_)) return;
    reply(Bytes{kXon});
    waits_for_host = wire() != Wire::kUart;
  });
}

/// On I2C and SPI a module stands still until its XON has been read. On SPI, reading is clocking a zero in
/// once the XON is ready. Returns whether this byte is such a zero, and so no input.
bool Module::fetches_xon(uint8_t byte) {
  waits_for_host = !replies.empty();
  if (!waits_for_host) return false;
  const bool is_read = wire() != Wire::kI2c && byte == 0;
  if (is_read && replies.back().at > arrival()) return true;
  if (!is_read) {
    violate(own_violation("xon-not-read"),
            "on I2C and SPI the module stands still after FLMWR until its XON has been read; read it first");
  }
  replies.clear();
  waits_for_host = false;
  return is_read;
}

}  // namespace panelc::digole
