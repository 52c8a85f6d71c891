// A simulated SSD1306 or SH1106 with its glass, by the datasheets (see commands.h).
//
// The way from memory to the eye is modelled in full, so that a wrong set-up looks as it does on a module.
// A byte of memory drives a segment pin. A row of memory is put out on a scan line, which the `com-pins`
// register leads to a common pin. The glass is wired to some of those pins, as the device file says.
// Scrolling is noted and not animated, and brightness is not shown.
#include "backends/families/common/page_memory.h"
#include "backends/families/ssd1306/family.h"
#include "backends/families/ssd1306/traits.h"
#include "backends/families/ssd1306/violations.h"

namespace panelc::ssd1306 {
namespace {

using namespace std::chrono_literals;

constexpr int kLines = 64;
constexpr int kPinsOnOneSide = kLines / 2;

/// The SSD1306's table 10-3.
int pin_of_line(int line, int com_pins) {
  const int pin = (com_pins & kComAlternates) != 0 ? line / 2 + line % 2 * kPinsOnOneSide : line;
  return (com_pins & kComSidesSwapped) != 0 ? pin ^ kPinsOnOneSide : pin;
}

int wrapped_row(int row) {
  return (row + 2 * kLines) % kLines;
}

class Oled : public ControllerSimulator {
 public:
  explicit Oled(const Device& device) : ControllerSimulator(device, "data") {}

  void set_reset(bool level) override {
    if (!level) reset();
    const Duration least = chip_ == Chip::kSh1106 ? 10us : 3us;
    if (reset_pulse(level).value_or(least) >= least) return;
    violate(common_violation("short-reset"),
            fmt::format("the reset pulse is too short; keep the pin low for {} us", least.count()));
  }

  void end_of_input() override {
    end_data();
    if (!pending_.empty()) violate_unfinished();
    if (!is_lit() && !memory_.is_untouched()) {
      violate(common_violation("dark"), state_.on
                                            ? "the panel has no supply, and stays dark; switch its pump on"
                                            : "the panel is off, and stays dark; send 'on'");
    }
    bool shows_noise = false;
    for_each_driven([&](Point, Point source) { shows_noise = shows_noise || !memory_.is_written(source); });
    if (shows_noise && !state_.all_on) {
      violate(common_violation("noise"),
              "the glass shows memory that was never written; check the chip and the offset");
    }
  }

  Image screen() const override {
    Mask lit(device_.size);
    for_each_driven([&](Point place, Point source) {
      lit.at(place) = (state_.all_on || memory_.is_set(source) != state_.inverse) != glass_.inverse;
    });
    return lit.map([&](uint8_t is_ink) { return is_ink ? device_.ink() : device_.paper(); });
  }

  std::string text() const override { return state_.scrolling ? "scrolling\n" : ""; }

 private:
  /// The registers, as reset leaves them.
  struct State {
    int addressing = kByPage;
    int column = 0;
    int page = 0;
    int start_column = 0;  ///< Where page addressing goes on after the last column.
    int noted_column = 0;
    bool past_edge = false;
    Point window_first;
    Point window_last{127, 7};

    int start_line = 0;
    int offset = 0;
    int rows = kLines;
    int com_pins = kComAlternates;
    bool columns_reversed = false;
    bool rows_reversed = false;

    bool on = false;
    bool pump = false;
    bool all_on = false;
    bool inverse = false;
    bool scrolling = false;
  };

  // From the memory to the glass

  bool is_lit() const { return state_.on && (state_.pump || traits(device_).external_supply); }

  /// Turns a column into its segment pin, or back.
  int reversed_if(bool reversed, int column) const { return reversed ? width_ - 1 - column : column; }

  /// The SSD1306 reverses columns as they are written, and the SH1106 as they are shown.
  int memory_column(int x) const {
    const int segment = reversed_if(glass_.columns_reversed, glass_.first_column + x);
    return reversed_if(chip_ == Chip::kSh1106 && state_.columns_reversed, segment);
  }

  /// Nothing for a row of the glass that is not driven. The offsets follow the SSD1306's tables 10-1 and
  /// 10-2.
  std::optional<int> memory_row(int y) const {
    const int last_wired = std::max(16, device_.size.height) - 1;
    const int wired_line = glass_.rows_reversed ? last_wired - y + glass_.row_offset : y - glass_.row_offset;
    const int pin = pin_of_line(wrapped_row(wired_line), glass_.com_pins);
    int line = 0;
    while (pin_of_line(line, state_.com_pins) != pin) ++line;
    const int row = wrapped_row((state_.rows_reversed ? state_.rows - 1 - line : line) + state_.offset);
    if (row >= state_.rows) return std::nullopt;
    return wrapped_row(row + state_.start_line);
  }

  /// Calls visit(place on the glass, pixel of memory).
  template <typename Visit>
  void for_each_driven(Visit visit) const {
    for (int y = 0; is_lit() && y < device_.size.height; ++y) {
      const std::optional<int> row = memory_row(y);
      for (int x = 0; row && x < device_.size.width; ++x) visit(Point{x, y}, Point{memory_column(x), *row});
    }
  }

  // From the bus to the memory

  void power_up() override {
    memory_ = PageMemory(memory_size(chip_));
    transaction_ = {};
    reset();
  }

  void reset() {
    state_ = {};
    state_.pump = chip_ == Chip::kSh1106;
    pending_.clear();
  }

  /// The pointer and a half-sent command both outlast the transaction before.
  void transaction_starts() override { transaction_ = {}; }

  void take(uint8_t byte, Wire wire) override {
    const std::optional<Wire> kind = wire == Wire::kI2c ? transaction_.take(byte) : wire;
    if (kind == Wire::kSpiData) {
      take_pixels(byte);
    } else if (kind) {
      take_command(byte);
    } else if ((byte & ~(kControlData | kControlOneByte)) != 0) {
      violate(own_violation("control-byte"),
              fmt::format("0x{:02X} is taken as a control byte; send 00 before commands and 40 before pixels",
                          byte));
    }
  }

  void take_command(uint8_t byte) {
    if (pending_.empty()) spec_ = spec_starting_with(chip_, byte);
    if (!spec_) {
      run_command({"nop"}, [&] { skip(byte); });
      return;
    }
    pending_.push_back(byte);
    if (count_of(pending_) < command_size(*spec_)) return;
    const Command command = decode(*spec_, pending_);
    pending_.clear();
    run_command(command, [&] {
      check_operands(*spec_, command);
      const int value = command.operands.empty() ? 0 : command.operands[0];
      move_pointer(spec_->code, command.operands);
      set_register(spec_->code, value);
    });
  }

  void skip(uint8_t byte) {
    const bool is_sh1106 = chip_ == Chip::kSh1106;
    if (const CommandSpec* const foreign =
            spec_starting_with(is_sh1106 ? Chip::kSsd1306 : Chip::kSh1106, byte)) {
      violate(own_violation("foreign"), fmt::format("an {} has no command 0x{:02X} ({}), and skips that byte",
                                                    is_sh1106 ? "SH1106" : "SSD1306", byte, foreign->name));
    } else {
      violate(common_violation("junk"), fmt::format("0x{:02X} is not a command and is skipped", byte));
    }
  }

  void move_pointer(int code, const std::vector<int>& n) {
    switch (code) {
      case kPage: state_.page = n[0]; break;
      case kColumnLow: set_column((state_.column & 0xF0) | n[0]); break;
      case kColumnHigh: set_column(n[0] << 4 | (state_.column & 0x0F)); break;
      case kColumns:
        set_column(n[0]);
        state_.window_first.x = state_.column;
        state_.window_last.x = n[1] & 127;
        break;
      case kPages:
        state_.page = state_.window_first.y = n[0] & 7;
        state_.window_last.y = n[1] & 7;
        break;
      default: return;
    }
    // u8g2 does this on every SSD1306, so it works.
    if ((code == kColumns || code == kPages) == (state_.addressing == kByPage)) {
      violate(own_violation("mode"),
              "the datasheet has this way of moving the pointer only in another addressing mode");
    }
  }

  void set_column(int column) {
    state_.start_column = state_.column = chip_ == Chip::kSh1106 ? column : column & 127;
    state_.past_edge = false;
  }

  void set_register(int code, int value) {
    switch (code) {
      case kAddressing: state_.addressing = std::min<int>(value & 3, kByPage); break;
      case kModifyStart: state_.noted_column = state_.column; break;
      case kModifyEnd: set_column(state_.noted_column); break;
      case kContrast: levels["backlight"] = value; break;
      case kStartLine: state_.start_line = value; break;
      case kOffset: state_.offset = value & 63; break;
      case kMultiplex: state_.rows = (value & 63) + 1; break;
      case kComPins: state_.com_pins = chip_ == Chip::kSh1106 ? value & kComAlternates : value; break;
      case kRemap: state_.columns_reversed = value != 0; break;
      case kScanForward:
      case kScanBackward: state_.rows_reversed = code == kScanBackward; break;
      case kResume:
      case kAllOn: state_.all_on = code == kAllOn; break;
      case kNormal:
      case kInverse: state_.inverse = code == kInverse; break;
      case kScrollStop:
      case kScrollStart: state_.scrolling = code == kScrollStart; break;
      case kChargePump: state_.pump = (value & kPumpOn) != 0; break;
      case kSupply:
        if (chip_ == Chip::kSh1106) state_.pump = (value & kConverterOn) != 0;
        break;
      case kOff: state_.on = false; break;
      case kOn: switch_on(); break;
      default: break;
    }
  }

  void switch_on() {
    state_.on = true;
    for (const char* const name : {"controller", "com_pins", "mirroring", "inversion"}) guess(name);
    if (guesses_columns(device_)) guess("glass_columns");
  }

  void take_pixels(uint8_t byte) {
    if (!pending_.empty()) {
      violate(common_violation("operand-as-data"),
              "pixels came within a command; send its operands as commands");
      pending_.clear();
    }
    if (state_.scrolling) violate(common_violation("scrolling"), "send 'scroll-stop' before any pixels");
    if (state_.past_edge || state_.column >= width_) {
      violate(own_violation("past-edge"), "pixels go past the last column; set the page and the column anew");
    }
    list_data(byte);
    memory_.write(reversed_if(chip_ == Chip::kSsd1306 && state_.columns_reversed, state_.column), state_.page,
                  byte);
    if (state_.addressing == kByPage) {
      advance_in_page();
    } else {
      advance_in_window();
    }
  }

  /// After the last column an SH1106 stops counting, and an SSD1306 starts again.
  void advance_in_page() {
    if (state_.column < width_) ++state_.column;
    if (state_.column < width_ || chip_ == Chip::kSh1106) return;
    state_.column = state_.start_column;
    state_.past_edge = true;
  }

  void advance_in_window() {
    // Each gives whether it wrapped.
    const auto step = [](int& position, int first, int last, int count) {
      const bool wraps = position == last;
      position = wraps ? first : (position + 1) % count;
      return wraps;
    };
    const auto across = [&] {
      return step(state_.column, state_.window_first.x, state_.window_last.x, width_);
    };
    const auto down = [&] {
      return step(state_.page, state_.window_first.y, state_.window_last.y, kLines / kPageRows);
    };
    if (state_.addressing == kByColumns) {
      if (down()) across();
    } else if (across()) {
      down();
    }
  }

  const Chip chip_ = chip_of(device_);
  const int width_ = memory_size(chip_).width;
  const Glass glass_ = glass_of(device_);
  PageMemory memory_{memory_size(chip_)};
  State state_;
  TransactionReader transaction_;
  const CommandSpec* spec_ = nullptr;  ///< That of the command in `pending_`.
  Bytes pending_;
};

}  // namespace

std::unique_ptr<Simulator> make_simulator(const Device& device) {
  return std::make_unique<Oled>(device);
}

}  // namespace panelc::ssd1306
