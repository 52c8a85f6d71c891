// A simulated HD44780 behind a PCF8574, by its datasheet (see commands.h).
//
// It watches the eight pins as the LCD does, so a wrong wiring or a lost nibble garbles the text as it would
// there. What comes while the LCD is busy is reported and then carried out, since most LCDs are faster than
// the datasheet's times. The cursors are not drawn, and a read gives no answer.
#include <utility>

#include "backends/families/common/controller_simulator.h"
#include "backends/families/common/packed_commands.h"
#include "backends/families/hd44780/commands.h"
#include "backends/families/hd44780/family.h"
#include "backends/families/hd44780/violations.h"
#include "backends/lettering/character_lcd.h"

namespace panelc::hd44780 {
namespace {

using namespace std::chrono_literals;

constexpr Duration kPowerUpTime = 40ms;
constexpr Duration kInstructionTime = 37us;
constexpr Duration kDataTime = 41us;
constexpr Duration kHomeTime = 1520us;

/// After the first and the second "eight bits" of the start.
constexpr Duration kWakingTimes[] = {4100us, 100us};

constexpr int kDotRows = kCustomCharacters * kDotMatrix.height;

class Backpack : public ControllerSimulator {
 public:
  explicit Backpack(const Device& device) : ControllerSimulator(device, "text") {}

  Image screen() const override { return glass().draw(); }
  std::string text() const override { return glass().text() + (backlight_is_on() ? "" : "backlight off\n"); }

  void end_of_input() override {
    end_data();
    if (state_.high_nibble) violate_unfinished();
    if (state_.written && !state_.on) {
      violate(common_violation("dark"), "the display is off, and shows nothing; send 'display 1 0 0'");
    }
  }

 private:
  /// As the controller's own reset at power-up leaves it.
  struct State {
    bool eight_bits = true;
    bool two_lines = false;
    bool on = false;
    bool rightward = true;
    bool shifting = false;
    int shift = 0;  ///< How far all rows have moved to the left.
    int address = 0;
    bool in_dots = false;  ///< The address is that of a custom character's row.
    bool written = false;
    int wakings = 0;
    std::optional<uint8_t> high_nibble;  ///< The pins as it was taken.
    Duration busy_until = kPowerUpTime;
  };

  // From the memory to the glass

  int line_cells() const { return state_.two_lines ? kLineCells : 2 * kLineCells; }

  /// With one line, the rows of the second are not driven.
  uint8_t code_at(int x, int y) const {
    const int first = traits(device_).row_addresses[y];
    const int line = first & kSecondLine;
    if (!state_.on || (line != 0 && !state_.two_lines)) return ' ';
    return cells_[line + (first - line + x + state_.shift) % line_cells()];
  }

  CharacterLcd glass() const {
    CharacterLcd lcd(device_);
    for_each_point(lcd.codes.bounds(), [&](int x, int y) { lcd.codes.at(x, y) = code_at(x, y); });
    for (size_t slot = 0; slot < lcd.custom.size(); ++slot) {
      lcd.custom[slot] = unpack_dots(ByteView(dots_).subspan(slot * kDotMatrix.height, kDotMatrix.height));
    }
    return lcd;
  }

  // From the pins to the controller

  static bool is_high(uint8_t pins, int pin) { return (pins >> pin & 1) != 0; }
  bool backlight_is_on() const { return is_high(pins_, wiring_.backlight) != wiring_.backlight_active_low; }
  int nibble_of(uint8_t pins) const { return pins >> wiring_.data & 0x0F; }
  int rs_and_rw(uint8_t pins) const { return pins & (1 << wiring_.rs | 1 << wiring_.rw); }

  void power_up() override {
    state_ = {};
    pins_ = 0xFF;
    cells_.fill(' ');
    for (int row = 0; row < kDotRows; ++row) dots_[row] = power_up_noise(row);
  }

  void take(uint8_t pins, Wire) override {
    const uint8_t before = std::exchange(pins_, pins);
    levels["backlight"] = backlight_is_on();
    if (is_high(before ^ pins, wiring_.backlight))
      run_command({"backlight", {backlight_is_on() ? 1 : 0}}, [] {});
    if (!is_high(before ^ pins, wiring_.enable)) return;
    if (!is_high(pins, wiring_.enable)) {
      take_nibble(before);
    } else if (rs_and_rw(before) != rs_and_rw(pins)) {
      violate(own_violation("setup"), "RS or RW changes as E rises; send a byte with E low first");
    }
  }

  /// `pins` are as they were while E was high. A read counts as a nibble too.
  void take_nibble(uint8_t pins) {
    if (!traits(device_).pins) guess("wiring");
    const bool is_read = is_high(pins, wiring_.rw);
    if (!is_read) check_not_busy();
    if (state_.eight_bits) {
      if (!is_read) take_lone_nibble(pins);
    } else if (!state_.high_nibble) {
      state_.high_nibble = pins;
    } else {
      const uint8_t high = *std::exchange(state_.high_nibble, std::nullopt);
      if (rs_and_rw(high) != rs_and_rw(pins)) {
        violate(own_violation("nibble-phase"),
                "RS or RW differs between the halves of a byte; send the start again");
      }
      if (!is_read) take_byte(pins, low_byte(nibble_of(high) << 4 | nibble_of(pins)));
    }
  }

  void check_not_busy() {
    if (uptime() >= state_.busy_until) return;
    violate(common_violation("too-early"),
            uptime() < kPowerUpTime ? "the LCD needs 40 ms after power-up; send the start stream first"
                                    : "the LCD is still busy with the last instruction; wait longer");
  }

  /// With eight bits, each nibble is a whole byte. D0 to D3 are not wired, and are taken as 0.
  void take_lone_nibble(uint8_t pins) {
    const uint8_t byte = low_byte(nibble_of(pins) << 4);
    if (is_high(pins, wiring_.rs)) {
      violate(own_violation("nibble-phase"),
              "the LCD takes each nibble for a whole byte; send the start stream first");
      write(byte);
      return;
    }
    run_command({"nibble", {nibble_of(pins)}}, [&] {
      if (const std::optional<Command> command = decode(byte)) execute(*command);
      const bool wakes = nibble_of(pins) == 3 && state_.wakings < count_of(kWakingTimes);
      if (wakes) stay_busy(kWakingTimes[state_.wakings++]);
    });
  }

  void take_byte(uint8_t pins, uint8_t byte) {
    if (is_high(pins, wiring_.rs)) {
      write(byte);
    } else if (const std::optional<Command> command = decode(byte)) {
      run_command(*command, [&] { execute(*command); });
    } else {
      violate(common_violation("junk"), "0x00 is not an instruction and is skipped");
    }
  }

  // The controller

  static std::optional<Command> decode(uint8_t byte) {
    for (const CommandSpec& spec : command_specs()) {
      if (auto command = unpack_command(spec, byte, spare_bits(spec.code))) return command;
    }
    return std::nullopt;
  }

  /// The backpack goes on taking bytes meanwhile, so the base class's clock is left alone.
  void stay_busy(Duration time) { state_.busy_until = uptime() + time; }

  void execute(const Command& command) {
    const std::vector<int>& n = command.operands;
    stay_busy(kInstructionTime);
    switch (code_in(command_specs(), command)) {
      case kClear:
        cells_.fill(' ');
        state_.rightward = true;
        go_home();
        break;
      case kHome: go_home(); break;
      case kEntry:
        state_.rightward = n[0] != 0;
        state_.shifting = n[1] != 0;
        break;
      case kDisplay: state_.on = n[0] != 0; break;
      case kShift:
        if (n[0] != 0) {
          shift_rows(n[1] != 0);
        } else {
          step_address(n[1] != 0);
        }
        break;
      case kFunction:
        state_.eight_bits = n[0] != 0;
        state_.two_lines = n[1] != 0;
        break;
      case kDotAddress: go_to(n[0], true); break;
      default: go_to(n[0], false);
    }
  }

  void go_home() {
    go_to(0, false);
    state_.shift = 0;
    stay_busy(kHomeTime);
  }

  void go_to(int address, bool in_dots) {
    state_.address = address;
    state_.in_dots = in_dots;
    const int in_line = state_.two_lines ? address % kSecondLine : address;
    if (in_dots || in_line < line_cells()) return;
    violate(common_violation("off-screen"), fmt::format("there is no cell at address 0x{:02X}", address));
  }

  void shift_rows(bool rightward) {
    constexpr int kRound = 2 * kLineCells;
    state_.shift = (state_.shift + (rightward ? kRound - 1 : 1)) % kRound;
  }

  /// The end of each line leads to the start of the other.
  void step_address(bool rightward) {
    const int count = state_.in_dots ? kDotRows : 2 * kLineCells;
    const int gap = state_.two_lines && !state_.in_dots ? kSecondLine - kLineCells : 0;
    int index = state_.address >= kSecondLine ? state_.address - gap : state_.address;
    index = (index + (rightward ? 1 : count - 1)) % count;
    state_.address = index >= kLineCells ? index + gap : index;
  }

  void write(uint8_t byte) {
    list_data(byte);
    stay_busy(kDataTime);
    if (state_.in_dots) {
      dots_[state_.address] = byte;
    } else {
      cells_[state_.address] = byte;
      state_.written = true;
      if (depends_on_rom(byte)) guess("character_rom");
      if (state_.shifting) shift_rows(!state_.rightward);
    }
    step_address(state_.rightward);
  }

  const Wiring wiring_ = wiring_of(device_);
  uint8_t pins_ = 0xFF;  ///< A PCF8574 starts with all of them high.
  State state_;
  std::array<uint8_t, 128> cells_{};  ///< By address, so with gaps.
  std::array<uint8_t, kDotRows> dots_{};
};

}  // namespace

std::unique_ptr<Simulator> make_simulator(const Device& device) {
  return std::make_unique<Backpack>(device);
}

}  // namespace panelc::hd44780
