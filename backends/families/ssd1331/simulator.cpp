// A simulated SSD1331, by its datasheet (see commands.h).
//
// It keeps the controller's memory apart from the picture on the glass, since the remap register, the start
// line and the way that the board is wired all lie between the two. Other people's drivers send stray and
// missing operands and work all the same, so it notes those and carries on. Scrolling is noted and not
// animated.
#include "backends/families/ssd1331/commands.h"
#include "backends/families/ssd1331/family.h"
#include "backends/families/ssd1331/violations.h"
#include "core/gfx/shapes.h"

namespace panelc::ssd1331 {
namespace {

class Controller : public Simulator {
 public:
  using Simulator::Simulator;

  void set_reset(bool level) override {
    if (!level) boot();
  }

  void end_of_input() override {
    end_data();
    if (!pending_.empty()) violate_unfinished();
    if (!state_.on) {
      violate(own_violation("display-off"),
              state_.was_on ? "the panel is left off, and shows nothing; send 'on'"
                            : "the panel is off, and is shown as if it were on; send the start stream first");
    }
  }

  Image screen() const override {
    if (state_.was_on && !state_.on) return Image(device_.size, kBlack);
    if (state_.mode == kAllOn) return Image(device_.size, kWhite);
    if (state_.mode == kAllOff) return Image(device_.size, kBlack);
    const bool upside_down = device_.guess("mounting").is("upside_down");
    const bool blue_first = ((state_.remap & kBlueFirst) != 0) != (device_.guess("color_order").is("bgr"));
    Image image(device_.size);
    for_each_point(image.bounds(), [&](int x, int y) {
      const int column = ((state_.remap & kColumnsReversed) != 0) != upside_down ? x : image.width() - 1 - x;
      const int row = ((state_.remap & kRowsReversed) != 0) != upside_down ? y : image.height() - 1 - y;
      Channels levels = memory_.at(column, (row + state_.start_line + state_.offset) % kMemorySize.height);
      if (state_.mode == kInverse) levels = inverted(levels);
      if (blue_first) std::swap(levels[0], levels[2]);
      image.at(x, y) = shown(levels);
    });
    return image;
  }

  std::string text() const override { return state_.scrolling ? "scrolling\n" : ""; }

 private:
  /// The registers, as reset leaves them.
  struct State {
    int remap = 0x40;
    int start_line = 0;
    int offset = 0;
    int fill = 0;
    Rect window = Rect::of(kMemorySize);
    Point pointer;
    int mode = kNormal;  ///< The last of the four commands that choose what is shown.
    Bytes grey_table;
    bool on = false;
    bool was_on = false;  ///< Otherwise the stream may just lack its start.
    bool external_supply = false;
    bool locked = false;
    bool scrolling = false;
  };

  static Channels inverted(const Channels& levels) {
    return {31 - levels[0], 63 - levels[1], 31 - levels[2]};
  }

  /// In 256 colours a pixel is previewed as rgb332 is, whichever way the controller widened it.
  Rgb shown(const Channels& levels) const {
    const bool short_depth = state_.remap >> kDepthShift == 0;
    const Rgb color =
        short_depth ? from_levels({levels[0] >> 2, levels[1] >> 3, levels[2] >> 3}, PixelFormat::kRgb332)
                    : from_levels(levels, PixelFormat::kRgb565);
    if (state_.grey_table.empty()) return color;
    const auto through_table = [&](int sample) {
      return low_byte(sample < 4 ? 0 : std::min(255, state_.grey_table[sample >> 3] * 255 / kWidestPulse));
    };
    return {through_table(color.r), through_table(color.g), through_table(color.b)};
  }

  void boot() override {
    state_ = {};
    pending_.clear();
    data_.clear();
  }

  void consume(uint8_t byte, Wire wire) override {
    if (wire == Wire::kSpiData) {
      take_data(byte);
    } else {
      take_command(byte);
    }
  }

  void take_command(uint8_t byte) {
    pending_.push_back(byte);
    end_data(1);
    const bool other_nop = pending_[0] == 0xBC || pending_[0] == 0xBD;
    const CommandSpec* const spec = find_code(command_specs(), other_nop ? int{kNop} : pending_[0]);
    if (!spec) {
      pending_.clear();
      violate(common_violation("junk"), fmt::format("0x{:02X} is not a command and is skipped", byte));
      return;
    }
    const int head_size = 1 + count_of(spec->operands);
    if (count_of(pending_) < head_size + (spec->code == kGreyTable ? kGreyLevels : 0)) return;
    const auto payload = pending_.begin() + head_size;
    const Command command{
        std::string(spec->name), {pending_.begin() + 1, payload}, {payload, pending_.end()}};
    run_step(command, count_of(pending_), [&] {
      check_operands(*spec, command);
      if (state_.locked && spec->code != kLock) {
        violate(own_violation("locked"), "the controller is locked");
      } else {
        execute(spec->code, command);
      }
    });
    pending_.clear();
  }

  int bytes_per_pixel() const { return std::min(state_.remap >> kDepthShift, 2) + 1; }

  static Channels levels_of(ByteView pixel) {
    if (pixel.size() == 1) return widen_332(pixel[0]);
    if (pixel.size() == 2) return {pixel[0] >> 3, (pixel[0] & 7) << 3 | pixel[1] >> 5, pixel[1] & 31};
    return {pixel[0] >> 1 & 31, pixel[1] & 63, pixel[2] >> 1 & 31};
  }

  void take_data(uint8_t byte) {
    if (!pending_.empty()) {
      violate(common_violation("operand-as-data"),
              "D/C went high within a command; operands go with D/C low");
      pending_.clear();
    }
    data_.push_back(byte);
    if (count_of(data_) % bytes_per_pixel() != 0 || state_.locked) return;
    memory_.at(state_.pointer) = levels_of(ByteView(data_).last(bytes_per_pixel()));
    advance_pointer();
  }

  void advance_pointer() {
    // Each gives whether it wrapped.
    const auto step = [](int& position, int first, int end) {
      position = position + 1 < end ? position + 1 : first;
      return position == first;
    };
    const auto across = [&] { return step(state_.pointer.x, state_.window.x, state_.window.right()); };
    const auto down = [&] { return step(state_.pointer.y, state_.window.y, state_.window.bottom()); };
    if (state_.remap & kDownwardFirst) {
      if (down()) across();
    } else if (across()) {
      down();
    }
  }

  /// Pixels have no end mark, so their step is known only once `later` bytes have followed.
  void end_data(int later = 0) {
    if (data_.empty()) return;
    const int size = count_of(data_);
    const auto check = [&] {
      if (size % bytes_per_pixel() != 0)
        violate(common_violation("half-pixel"), "the data ends within a pixel");
    };
    run_step({"data", {}, std::move(data_)}, size, check, std::nullopt, later);
    data_.clear();
  }

  static Rect clipped(Point a, Point b) {
    const auto inside = [](Point p) { return Point{std::min(p.x & 127, kMemorySize.width - 1), p.y & 63}; };
    return Rect::spanning(inside(a), inside(b));
  }

  Channels shape_color(const std::vector<int>& n, int first) {
    Channels levels{n[first] >> 1 & 31, n[first + 1] & 63, n[first + 2] >> 1 & 31};
    if (levels[0] != levels[2] && guess("shape_colors").is("swapped")) std::swap(levels[0], levels[2]);
    return levels;
  }

  void execute(int code, const Command& command) {
    const std::vector<int>& n = command.operands;
    Rect& window = state_.window;
    switch (code) {
      case kColumns:
        window = clipped({n[0], window.y}, {n[1], window.last().y});
        state_.pointer.x = window.x;
        break;
      case kRows:
        window = clipped({window.x, n[0]}, {window.last().x, n[1]});
        state_.pointer.y = window.y;
        break;
      case kLine: draw_line(n); break;
      case kRectangle: draw_rectangle(begin_area(n), n); break;
      case kCopyArea: copy_area(begin_area(n), {n[4], n[5]}); break;
      case kDimArea: dim_area(begin_area(n)); break;
      case kClearArea: memory_.fill(begin_area(n), {}); break;
      case kRemap:
        state_.remap = n[0];
        guess("mounting");
        guess("color_order");
        break;
      case kFillMode: state_.fill = n[0]; break;
      case kStartLine: state_.start_line = n[0] & 63; break;
      case kOffset: state_.offset = n[0] & 63; break;
      case kNormal:
      case kInverse:
      case kAllOn:
      case kAllOff: state_.mode = code; break;
      case kOn:
      case kOnDim: switch_on(); break;
      case kOff: state_.on = false; break;
      case kCurrent: levels["backlight"] = n[0]; break;
      case kSupply: state_.external_supply = (n[0] & 1) == 0; break;
      case kLock: state_.locked = (n[0] & 4) != 0; break;
      case kGreyTable: state_.grey_table = command.payload; break;
      case kGreyLinear: state_.grey_table.clear(); break;
      case kScrollSetup: check_scroll(n[1], n[2]); break;
      case kScrollStart: state_.scrolling = true; break;
      case kScrollStop: state_.scrolling = false; break;
      default: break;
    }
  }

  void switch_on() {
    state_.on = state_.was_on = true;
    if (!state_.external_supply) {
      violate(own_violation("no-supply"), "send 'supply 0x8E' before switching on");
    }
  }

  void check_scroll(int top, int height) {
    if (state_.scrolling) violate(common_violation("scrolling"), "stop scrolling before changing it");
    if (top + height > kMemorySize.height) {
      violate(common_violation("operand"), "the scrolled rows pass the last one");
    }
  }

  /// Which pixels the controller picks for a slope is unknown.
  void draw_line(const std::vector<int>& n) {
    const Channels color = shape_color(n, 4);
    for (const Point point : line_points({n[0], n[1]}, {n[2], n[3]})) {
      memory_.fill(Rect::at(point, {1, 1}), color);
    }
  }

  /// The area of the first four operands, which keeps the controller busy.
  Rect begin_area(const std::vector<int>& n) {
    if (n[0] > n[2] || n[1] > n[3]) {
      violate(common_violation("operand"), "the corners are reversed, with an unknown result");
    }
    const Rect area = clipped({n[0], n[1]}, {n[2], n[3]});
    // Half of what panelc waits, and what a pull request to Adafruit's driver gets by with.
    work_undisturbed(Duration(area.area() / 4));
    return area;
  }

  void draw_rectangle(const Rect& area, const std::vector<int>& n) {
    if (state_.fill & kFillsRectangles) memory_.fill(area, shape_color(n, 7));
    for (const Rect& side : frame_rects(area, 1)) memory_.fill(side, shape_color(n, 4));
  }

  void copy_area(const Rect& area, Point to) {
    const Grid<Channels> copied = memory_.crop(area);
    memory_.paste(state_.fill & kInvertsCopies ? copied.map(inverted) : copied, to);
  }

  /// By the manual, grey levels from 16 of 63 fall to a quarter, and lower ones stay.
  void dim_area(const Rect& area) {
    const auto dim = [](int level, int scale) { return level * scale < 16 ? level : level / 4; };
    const auto dimmed = [&](Channels c) { return Channels{dim(c[0], 2), dim(c[1], 1), dim(c[2], 2)}; };
    memory_.paste(memory_.crop(area).map(dimmed), area.origin());
  }

  Grid<Channels> memory_{kMemorySize};  ///< rgb565 levels, in the order that they were sent.
  State state_;
  Bytes pending_;
  Bytes data_;
};

}  // namespace

std::unique_ptr<Simulator> make_simulator(const Device& device) {
  return std::make_unique<Controller>(device);
}

}  // namespace panelc::ssd1331
