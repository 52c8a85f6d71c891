#include "backends/families/digole/simulator/module.h"

#include <utility>

namespace panelc::digole {
namespace {

using namespace std::chrono_literals;

// The simulator's own figure, well below the pause that the vendor's library keeps.
constexpr Duration kRateChange = 10ms;
// The manual's silence that ends VIDEO.
constexpr Duration kVideoTimeout = 120ms;
// And the one that ends fSAVE.
constexpr Duration kFileTimeout = 200ms;

// Stands for whatever the factory left in flash that must be erased before it is written.
constexpr uint8_t kLeftOver = 0xFE;

// Text has no length, so an endless one would be read again at every byte.
constexpr size_t kLongestText = 4096;

constexpr char kSettings[] = "settings";

// What the simulated sensors read: 4.8 V, 1.25 V and 25 degrees.
constexpr int kBatteryReading = 4800;
constexpr int kAuxReading = 2048;
constexpr int kTemperatureReading = 984;
constexpr int kNotTouched = 0xFFFF;
constexpr int kBeyondAnyPanel = 0x0FFF;

}  // namespace

Module::Module(const Device& device) : Simulator(device) {
  memories[kFlash].assign(flash_size(device), 0xFF);
  if (erases_internal_flash(device) && firmware(device) >= kNeedsErasing) {
    // The first byte keeps the start screen empty.
    std::fill(memories[kFlash].begin() + 1, memories[kFlash].end(), kLeftOver);
  }
  memories[kEeprom].assign(eeprom_size(device), 0xFF);
  memories[kSettings] = {1, 1, low_byte(device.i2c_address)};
}

uint8_t& Module::setting(Setting which) {
  return memories[kSettings][static_cast<size_t>(which)];
}

void Module::boot() {
  pending_.clear();
  pending_id_ = Id::kNone;
  needed_ = 0;
  transfer_.reset();
  next_baud_.reset();
  clear_waiting_ = reading_ = telling_touch_ = asleep_ = file_mode_ = false;
  lit_ = true;
  ++flash_generation_;
  i2c_address_ = setting(Setting::kI2cAddress);
  reset_panel();
  if (!has_slots(device_) || !setting(Setting::kShowStartScreen)) return;
  const ByteView start = ByteView(flash()).first(slot_address(device_, 0));
  const auto is_written = [](uint8_t byte) { return byte != 0xFF; };
  if (is_modern(device_) || std::ranges::any_of(start, is_written)) run_start_screen(start);
}

void Module::consume(uint8_t byte, Wire) {
  asleep_ = false;
  if (waits_for_host && fetches_xon(byte)) return;
  if (std::exchange(reading_, false) && !replies.empty() && replies.back().at > arrival()) {
    std::erase_if(replies, [&](const Reply& reply) { return reply.at > arrival(); });
    violate(own_violation("read-cancelled"),
            "input cancelled the rest of a read; wait for all of the reply first");
  }
  const bool left_unread = std::exchange(telling_touch_, false) && !replies.empty() && wire() != Wire::kUart;
  if (left_unread && guess("unread_touch").is("dropped")) replies.clear();
  if (transfer_) {
    transfer(byte);
    return;
  }
  pending_.push_back(byte);
  if (pending_.size() >= needed_) decode_pending();
}

void Module::decode_pending() {
  const Grammar grammar(device_, Dialect::kLive);
  while (!pending_.empty()) {
    const Decoded decoded = decode(pending_, grammar, cursor());
    needed_ = 0;
    const bool incomplete = decoded.status == Decoded::kIncomplete;
    pending_id_ = incomplete ? decoded.id : Id::kNone;
    if (incomplete) {
      const size_t up_to_slot = decoded.escaped ? 3 : 4;
      if (decoded.id == Id::kStoreFont && pending_.size() == up_to_slot) erase_own_slot(decoded.id);
      if (decoded.id == Id::kText && pending_.size() > kLongestText) {
        violate(own_violation("endless-text"),
                fmt::format("a text goes on for more than {} bytes; end it with a zero", kLongestText));
        pending_.resize(2);  // The opcode stays, so that what follows is still text.
      } else {
        needed_ = decoded.size;
      }
      return;
    }
    if (decoded.status == Decoded::kJunk) {
      violate(common_violation("junk"), "a byte starts no command and is skipped");
    }
    pending_.erase(pending_.begin(), pending_.begin() + static_cast<int>(decoded.size));
    if (decoded.status != Decoded::kCommand) continue;
    if (writes_flash(decoded.id) || decoded.id == Id::kVideo) {
      begin_transfer(decoded);
      return;
    }
    run_step(decoded.command, static_cast<int>(decoded.size), [&] {
      if (admit(decoded, Dialect::kLive)) execute(decoded.id, decoded.command);
    });
  }
}

void Module::spend(Duration time) {
  // The character adapter's times are those of its HD44780, and it cannot answer for them to be measured.
  if (time > 0us && is_graphic(device_)) guess("drawing_time");
  work(time);
}

void Module::violate_not_simulated(const Command& command) {
  violate(own_violation("not-simulated"), fmt::format("the effect of {} is not simulated", command.name));
}

void Module::run_waiting_clear() {
  if (!std::exchange(clear_waiting_, false)) return;
  draw(Id::kClear, {"CL"});
  spend(drawing_time({"CL"}, device_));
}

bool Module::admit(const Decoded& decoded, Dialect dialect) {
  run_waiting_clear();
  std::string problem = refusal(*decoded.spec, device_, dialect);
  if (decoded.escaped && firmware(device_) < kHasEscapes) {
    problem = "escape opcodes need firmware 4.0; use letters";
  } else if (decoded.escaped) {
    // Until it is settled, other people's streams get the benefit of the doubt.
    const Guess& escapes = guess("escape_opcodes");
    if (escapes.settled && escapes.is("ignored")) problem = "this module ignores escape opcodes; use letters";
  }
  if (!problem.empty()) {
    violate(own_violation("refused"), problem);
    return false;
  }
  if (decoded.escaped && dialect != Dialect::kLive) {
    violate(own_violation("stored-escape"), "no stored set is known to use escape opcodes");
  }
  check_operands(*decoded.spec, decoded.command);
  return true;
}

void Module::execute(Id id, const Command& command) {
  if (id == Id::kClear) {
    clear_waiting_ = true;
    return;
  }
  spend(drawing_time(command, device_));
  if (file_name_count(id) > 0) {
    use_file(id, command);
    return;
  }
  const std::vector<int>& n = command.operands;
  switch (id) {
    case Id::kBaud: change_rate(n[0]); break;
    case Id::kI2cAddress: change_address(n[0]); break;
    case Id::kEraseFlash: erase(n[0], n[1]); break;
    case Id::kReadFlash: read_memory(kFlash, n[0], n[1]); break;
    case Id::kReadEeprom: read_memory(kEeprom, n[0], n[1]); break;
    case Id::kWriteEeprom: write_eeprom(n[0], command.payload); break;
    case Id::kRunSet: run_set_at(n[0]); break;
    case Id::kShowStartScreen: setting(Setting::kShowStartScreen) = n[0] != 0; break;
    case Id::kShowBanner: setting(Setting::kShowBanner) = n[0] != 0; break;
    case Id::kScreenOn: lit_ = n[0] != 0; break;
    case Id::kBacklight: levels["backlight"] = n[0]; break;
    case Id::kContrast: levels["contrast"] = n[0]; break;
    case Id::kSleep: asleep_ = true; break;
    case Id::kFlashMode:
    case Id::kReserveFlash:
    case Id::kFormat: use_files(id, command); break;
    case Id::kNextJpeg:
    case Id::kIdentify: violate_not_simulated(command); break;
    case Id::kTouchPressed:
    case Id::kTouchNow: reply_touch(false); break;
    case Id::kAwaitTouch:
    case Id::kAwaitClick: reply_touch(true); break;
    case Id::kReadBattery: reply_numbers({kBatteryReading}); break;
    case Id::kReadAux: reply_numbers({kAuxReading}); break;
    case Id::kReadTemperature: reply_numbers({kTemperatureReading}); break;
    default: draw(id, command);
  }
}

/// It takes effect at the next pause.
void Module::change_rate(int rate) {
  if (std::ranges::count(device_.rates, rate) == 0) {
    violate(common_violation("operand"), fmt::format("the module has no rate of {} baud", rate));
    return;
  }
  next_baud_ = rate;
}

void Module::change_address(int address) {
  if (wire() != Wire::kI2c) {
    violate(own_violation("refused"), "SI2CA works only over I2C");
    return;
  }
  i2c_address_ = setting(Setting::kI2cAddress) = low_byte(address);
}

/// A simulator cannot wait for a finger, so without one a wait ends with a touch in the middle.
void Module::reply_touch(bool waits) {
  const int untouched = device_.guess("untouched").is("high") ? kNotTouched : kBeyondAnyPanel;
  Point point = waits ? Point{device_.size.width / 2, device_.size.height / 2} : Point{untouched, untouched};
  if (finger && traits(device_).touch_panel) point = turned(*finger);
  reply_numbers({point.x, point.y});
  telling_touch_ = true;
}

void Module::reply_numbers(std::initializer_list<int> numbers) {
  Bytes bytes;
  for (const int number : numbers) append_big_endian(bytes, number, 2);
  reply(bytes);
}

void Module::pause(Duration last_byte, Duration now) {
  if (next_baud_ && now - last_byte > kRateChange + wire_time(1, baud_)) {
    baud_ = *std::exchange(next_baud_, std::nullopt);
  }
  if (pending_id_ == Id::kSaveFile && now - last_byte > kFileTimeout) {
    violate(common_violation("unfinished"),
            "a silence of 0.2 s ends fSAVE before its length; send it in one go");
    pending_.clear();
    pending_id_ = Id::kNone;
    needed_ = 0;
  }
  const bool streaming = transfer_ && transfer_->id == Id::kVideo && !transfer_->command.payload.empty();
  if (streaming && now - last_byte > kVideoTimeout) end_transfer();
}

void Module::end_of_input() {
  if (transfer_ && transfer_->id == Id::kVideo) end_transfer();
  if (transfer_ || !pending_.empty()) violate_unfinished();
  if (clear_waiting_) {
    violate(own_violation("clear-waiting"), "CL runs only once another command arrives; send one after it");
  }
}

}  // namespace panelc::digole
