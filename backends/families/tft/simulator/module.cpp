#include "backends/families/tft/simulator/module.h"

#include <utility>

#include "backends/families/tft/violations.h"

namespace panelc::tft {
namespace {

using namespace std::chrono_literals;

// All three datasheets agree on these.
constexpr Duration kShortestReset = 10us;
constexpr Duration kBeforeAnyCommand = 5ms;
constexpr Duration kBeforeWaking = 120ms;
constexpr Duration kBeforeSleeping = 120ms;

const CommandSpec& spec_of(uint8_t opcode) {
  return *find_code(command_specs(), opcode);
}

}  // namespace

TftModule::TftModule(const Device& device)
    : Simulator(device),
      traits_(traits_of(device_)),
      controller_(*traits_.controller),
      memory_(traits_.memory),
      registers_(traits_.memory) {}

void TftModule::boot() {
  now_ = arrival();
  reset_since_.reset();
  any_command_ = waking_ = sleeping_ = {};
  expecting_ = Expecting::kNothing;
  arguments_.clear();
  argument_count_ = 0;
  noted_.clear();
  if (std::exchange(has_pixels_, false)) memory_.forget();
  reset_registers();
}

void TftModule::reset_registers() {
  registers_ = Registers(traits_.memory);
  makers_opcodes_.clear();
  has_new_columns_ = has_new_rows_ = false;
}

void TftModule::set_reset(bool level) {
  if (level != reset_since_.has_value()) return;
  if (!level) {
    end_command(0);
    reset_registers();
    reset_since_ = now_;
    return;
  }
  if (now_ - *reset_since_ < kShortestReset) {
    violate(common_violation("short-reset"),
            "the reset pin was low for less than 10 us; wait before raising it");
  }
  reset_since_.reset();
  any_command_ = hold_for(kBeforeAnyCommand, "a reset");
  waking_ = hold_for(kBeforeWaking, "a reset");
}

void TftModule::end_of_input() {
  if (expecting_ == Expecting::kOperands) violate_unfinished();
  end_command(0);
  if (has_pixels_ && !registers_.is_lit()) {
    violate(common_violation("dark"),
            fmt::format("the panel shows nothing, as it is {}",
                        registers_.awake ? "off; send 'on'" : "asleep; send the start stream first"));
  }
  if (shows_noise(device_, registers_, memory_)) {
    violate(
        common_violation("noise"),
        "part of the panel was never written and shows noise; paint all of it, or check the device's offset");
  }
}

void TftModule::consume(uint8_t byte, Wire wire) {
  if (reset_since_) {
    violate(common_violation("too-early"), "a byte was lost while the reset pin was low; raise it first");
  } else if (wire == Wire::kSpiData) {
    take_data({&byte, 1});
  } else {
    end_command(1);
    begin_command(byte);
  }
}

bool TftModule::consume_burst(ByteView bytes, Wire wire) {
  if (wire != Wire::kSpiData || expecting_ != Expecting::kPixels) return false;
  take_data(bytes);
  return true;
}

void TftModule::check_hold(const Hold& hold, std::string_view what) {
  if (now_ >= hold.until) return;
  note(common_violation("too-early"),
       fmt::format("{} came within {} of {}; wait longer", what, format_duration(hold.length), hold.after));
}

void TftModule::begin_command(uint8_t opcode) {
  opcode_ = opcode;
  check_hold(any_command_, "a command");
  if (opcode == kSleepOut) check_hold(waking_, "sleep-out");
  if (opcode == kSleepIn) check_hold(sleeping_, "sleep-in");
  const CommandSpec* const spec = find_code(command_specs(), opcode);
  if (!spec) {
    expecting_ = Expecting::kMakersArguments;
    makers_opcodes_.insert(opcode);
    return;
  }
  if (!controller_.has_later_commands &&
      (opcode == kScrollArea || opcode == kScroll || opcode == kMorePixels)) {
    note(own_violation("undocumented"),
         fmt::format("the datasheet of the {} has no '{}'; try it on your module", controller_.name,
                     spec->name));
  }
  if (opcode == kPixels || opcode == kMorePixels) {
    begin_pixels();
  } else {
    expecting_ = Expecting::kOperands;
    if (spec->operands.empty()) end_command(0);
  }
}

void TftModule::begin_pixels() {
  if (controller_.needs_whole_window && has_new_columns_ != has_new_rows_) {
    note(own_violation("half-window"),
         fmt::format("the {} needs a window's columns and rows together; send both", controller_.name));
  }
  has_new_columns_ = has_new_rows_ = false;
  expecting_ = Expecting::kPixels;
  memory_.begin_write({registers_.window_first, registers_.window_last, registers_.effective_address_mode(),
                       registers_.depth.value_or(Depth::k666)},
                      opcode_ == kMorePixels);
}

void TftModule::take_data(ByteView bytes) {
  argument_count_ += count_of(bytes);
  if (expecting_ != Expecting::kPixels || on_step)
    arguments_.insert(arguments_.end(), bytes.begin(), bytes.end());
  switch (expecting_) {
    case Expecting::kPixels:
      memory_.write(bytes);
      has_pixels_ = true;
      break;
    case Expecting::kMakersArguments: registers_.reversals.note(controller_, opcode_, arguments_); break;
    case Expecting::kOperands:
      if (argument_count_ == argument_size(spec_of(opcode_))) end_command(0);
      break;
    case Expecting::kNothing: break;
  }
}

void TftModule::end_command(int later) {
  const bool has_opcode = expecting_ != Expecting::kNothing;
  if (!has_opcode && argument_count_ == 0) return;
  const Command command = has_opcode ? to_command(opcode_, arguments_) : Command{"data", {}, arguments_};
  const bool is_whole =
      expecting_ == Expecting::kOperands && argument_count_ == argument_size(spec_of(opcode_));
  const auto act = [&] {
    if (is_whole) {
      execute(command);
    } else {
      check_ending();
    }
    for (auto& [kind, message] : std::exchange(noted_, {})) violate(kind, std::move(message));
  };
  run_step(command, argument_count_ + (has_opcode ? 1 : 0), act, std::nullopt, later);
  expecting_ = Expecting::kNothing;
  arguments_.clear();
  argument_count_ = 0;
}

void TftModule::check_ending() {
  switch (expecting_) {
    case Expecting::kNothing:
      note(own_violation("arguments"), "no command takes these bytes with D/C high, so they are skipped");
      break;
    case Expecting::kOperands:
      note(own_violation("arguments"),
           fmt::format("'{}' takes {} and got {}, so it is skipped", spec_of(opcode_).name,
                       counted(argument_size(spec_of(opcode_)), "byte"), argument_count_));
      break;
    case Expecting::kPixels: check_pixels(); break;
    case Expecting::kMakersArguments: break;
  }
}

void TftModule::check_pixels() {
  const WriteFaults faults = memory_.end_write();
  if (faults.outside) {
    note(common_violation("off-screen"),
         fmt::format("pixels fell outside the memory of {} and were dropped; check the window and the device",
                     to_string(traits_.memory)));
  }
  if (faults.past_window) {
    note(own_violation("past-window"),
         "more pixels came than the window holds; check it and the pixel format");
  }
  // TFT_eSPI fills the memory before it has set anything up, and paints over that later.
  const bool is_set_up = registers_.awake || registers_.depth;
  if (faults.half_pixel && is_set_up) {
    note(common_violation("half-pixel"), "the data ends within a pixel; check the pixel format");
  }
}

void TftModule::execute(const Command& command) {
  const std::vector<int>& n = command.operands;
  check_operands(spec_of(opcode_), command);
  switch (opcode_) {
    case kSoftwareReset: software_reset(); break;
    case kSleepIn:
      registers_.awake = false;
      any_command_ = hold_for(controller_.recovery, "sleep-in");
      waking_ = hold_for(kBeforeWaking, "sleep-in");
      break;
    case kSleepOut:
      registers_.awake = true;
      any_command_ = hold_for(controller_.recovery, "sleep-out");
      sleeping_ = hold_for(kBeforeSleeping, "sleep-out");
      break;
    case kPartial:
    case kNormal:
      registers_.partial = opcode_ == kPartial;
      registers_.scrolled_to.reset();
      break;
    case kInversionOff:
    case kInversionOn: registers_.inverted = opcode_ == kInversionOn; break;
    case kIdleOff:
    case kIdleOn: registers_.idle = opcode_ == kIdleOn; break;
    case kOff: registers_.on = false; break;
    case kOn: switch_on(); break;
    case kColumns:
    case kRows: set_window(command); break;
    case kPartialRows: registers_.partial_rows = {n[0], n[1]}; break;
    case kScrollArea: set_scroll_area(n[0], n[1], n[2]); break;
    case kScroll: scroll_to(n[0]); break;
    case kAddressMode: registers_.address_mode = n[0]; break;
    case kPixelFormat: set_depth(n[0]); break;
    default: break;
  }
}

void TftModule::software_reset() {
  const Registers before = registers_;
  reset_registers();
  registers_.address_mode = before.address_mode;
  registers_.depth = before.depth;
  if (before.address_mode & kAxesExchanged) std::swap(registers_.window_last.x, registers_.window_last.y);
  any_command_ = hold_for(controller_.recovery, "a software reset");
  if (before.awake || !controller_.resets_quickly_asleep)
    waking_ = hold_for(kBeforeWaking, "a software reset");
}

void TftModule::switch_on() {
  registers_.on = true;
  const auto has_come = [&](uint8_t opcode) { return makers_opcodes_.contains(opcode); };
  if (controller_.needs_table && !std::ranges::all_of(kUnlock, has_come)) {
    note(own_violation("no-table"),
         fmt::format("the {} does not work without its maker's table; send the start stream first",
                     controller_.name));
  }
}

void TftModule::set_depth(int value) {
  const auto depth = static_cast<Depth>(value & 7);
  if (controller_.takes(depth)) {
    registers_.depth = depth;
  } else {
    note(own_violation("pixel-format"),
         fmt::format("the {} is not known to take the pixel format 0x{:02X} on SPI; use {}", controller_.name,
                     value, controller_.takes(Depth::k565) ? "0x55 or 0x66" : "0x66"));
  }
}

void TftModule::set_window(const Command& command) {
  const int first = command.operands[0];
  const int last = command.operands[1];
  if (first > last)
    note(common_violation("operand"), "a window ends before it starts, with an unknown result");
  if (opcode_ == kColumns) {
    registers_.window_first.x = first;
    registers_.window_last.x = last;
    has_new_columns_ = true;
  } else {
    registers_.window_first.y = first;
    registers_.window_last.y = last;
    has_new_rows_ = true;
  }
}

void TftModule::set_scroll_area(int top, int moving, int bottom) {
  if (top + moving + bottom == traits_.memory.height) {
    registers_.moving = {top, top + moving - 1};
  } else {
    note(common_violation("operand"),
         fmt::format("a scroll area must add up to the memory's {} rows, whatever the glass has; correct it",
                     traits_.memory.height));
  }
}

void TftModule::scroll_to(int row) {
  registers_.scrolled_to = row;
  if (row < registers_.moving.first || row > registers_.moving.last) {
    note(common_violation("operand"), "'scroll' names a row that does not move, with an unknown result");
  }
}

}  // namespace panelc::tft
