// A simulated PCD8544, by its datasheet (see commands.h). The contrast that suits a glass differs from one to
// the next, so any voltage but none shows the picture in full.
#include "backends/families/common/packed_commands.h"
#include "backends/families/common/page_memory.h"
#include "backends/families/pcd8544/commands.h"
#include "backends/families/pcd8544/family.h"
#include "backends/families/pcd8544/violations.h"

namespace panelc::pcd8544 {
namespace {

class Lcd : public ControllerSimulator {
 public:
  explicit Lcd(const Device& device) : ControllerSimulator(device, "data") {}

  void set_reset(bool level) override {
    if (!level) state_ = {};
    was_reset_ = was_reset_ || !level;
    if (reset_pulse(level) == Duration::zero()) {
      violate(common_violation("short-reset"), "the reset pulse is too short; keep the pin low for 100 ns");
    }
  }

  void end_of_input() override {
    end_data();
    if (!state_.powered_down && !was_reset_) {
      violate(own_violation("no-reset"),
              "the controller was never reset; pulse its reset pin after power-up");
    }
    if (!why_blank().empty() && !memory_.is_untouched())
      violate(common_violation("dark"), std::string(why_blank()));
    if (!why_blank().empty() || state_.mode == kAllOn) return;
    bool shows_noise = false;
    for_each_point(Rect::of(device_.size), [&](int x, int y) {
      shows_noise = shows_noise || !memory_.is_written({x, y});
    });
    if (shows_noise)
      violate(common_violation("noise"), "the glass shows memory that was never written; send every page");
  }

  Image screen() const override {
    Image image(device_.size, device_.paper());
    if (!why_blank().empty()) return image;
    const bool negative = device_.guess("inversion").is("negative");
    for_each_point(image.bounds(), [&](int x, int y) {
      const bool driven = state_.mode == kAllOn || memory_.is_set({x, y}) != (state_.mode == kInverse);
      if (driven != negative) image.at(x, y) = device_.ink();
    });
    return image;
  }

 private:
  /// The registers, as reset leaves them.
  struct State {
    bool powered_down = true;
    bool by_columns = false;
    bool extended = false;
    int mode = kBlank;  ///< The last of the four commands that choose what is shown.
    int vop = 0;
    int column = 0;
    int page = 0;
  };

  /// Empty if the glass shows something.
  std::string_view why_blank() const {
    if (state_.powered_down)
      return "the controller is powered down, and shows nothing; send 'function 0 0 0'";
    if (state_.vop == 0) return "Vop is 0, so the glass has no voltage and shows nothing; send 'vop 64'";
    if (state_.mode == kBlank) return "the panel is blank; send 'normal'";
    return {};
  }

  void power_up() override {
    memory_ = PageMemory(kMemorySize);
    state_ = {};
    was_reset_ = false;
  }

  void take(uint8_t byte, Wire wire) override {
    if (wire == Wire::kSpiData) {
      take_pixels(byte);
    } else {
      take_command(byte);
    }
  }

  void take_command(uint8_t byte) {
    for (const CommandSpec& spec : command_specs()) {
      const std::optional<Command> command = unpack_command(spec, byte);
      if (!command || !is_in_set(spec.code, state_.extended)) continue;
      run_command(*command, [&] {
        check_operands(spec, *command);
        execute(spec.code, command->operands);
      });
      return;
    }
    run_command({"nop"}, [&] {
      violate(common_violation("junk"), fmt::format("0x{:02X} is not a command of the {} set, and is skipped",
                                                    byte, state_.extended ? "extended" : "basic"));
    });
  }

  void execute(int code, const std::vector<int>& n) {
    switch (code) {
      case kFunction:
        state_.powered_down = n[0] != 0;
        state_.by_columns = n[1] != 0;
        state_.extended = n[2] != 0;
        break;
      case kBlank:
      case kAllOn:
      case kNormal:
      case kInverse:
        state_.mode = code;
        guess("inversion");
        break;
      case kPage: state_.page = n[0]; break;
      case kColumn: state_.column = n[0]; break;
      case kVop: set_vop(n[0]); break;
      default: break;
    }
  }

  void set_vop(int steps) {
    state_.vop = levels["contrast"] = steps;
    if (steps <= kHighestVop) return;
    violate(own_violation("high-voltage"), fmt::format("Vop is above 8.5 V; use {} at most", kHighestVop));
  }

  void take_pixels(uint8_t byte) {
    list_data(byte);
    memory_.write(state_.column, state_.page, byte);
    // Each gives whether it wrapped.
    const auto step = [](int& position, int count) {
      position = position + 1 < count ? position + 1 : 0;
      return position == 0;
    };
    const auto across = [&] { return step(state_.column, kMemorySize.width); };
    const auto down = [&] { return step(state_.page, kMemorySize.height / kPageRows); };
    if (state_.by_columns) {
      if (down()) across();
    } else if (across()) {
      down();
    }
  }

  PageMemory memory_{kMemorySize};
  State state_;
  bool was_reset_ = false;
};

}  // namespace

std::unique_ptr<Simulator> make_simulator(const Device& device) {
  return std::make_unique<Lcd>(device);
}

}  // namespace panelc::pcd8544
