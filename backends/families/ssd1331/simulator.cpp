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
    if (!pending_.empty()) violate(common_violation("unfinished"), "the input ends within a command");
    if (!state_.on)
      violate(own_violation("display-off"),
              "the panel is off, and is shown as if it were on; send the start stream first");
  }

  Image screen() const override {
    if (state_.mode == "all-on" || state_.mode == "all-off")
      return Image(device_.size, state_.mode == "all-on" ? kWhite : kBlack);
    const bool upside_down = device_.guess("mounting").is("upside_down");
    const bool blue_first = ((state_.remap & kBlueFirst) != 0) != (device_.guess("color_order").is("bgr"));
    Image image(device_.size);
    for_each_point(image.bounds(), [&](int x, int y) {
      const int column = ((state_.remap & kColumnsReversed) != 0) != upside_down ? x : image.width() - 1 - x;
      const int row = ((state_.remap & kRowsReversed) != 0) != upside_down ? y : image.height() - 1 - y;
      Channels levels = memory_.at(column, (row + state_.start_line + state_.offset) % kMemorySize.height);
      if (state_.mode == "inverse") levels = inverted(levels);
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
    std::string mode = "normal";
    Bytes grey_table;
    bool on = false;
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
      return low_byte(sample < 4 ? 0 : std::min(255, state_.grey_table[sample >> 3] * 255 / 125));
    };
    return {through_table(color.r), through_table(color.g), through_table(color.b)};
  }

  void boot() override {
    state_ = {};
    pending_.clear();
    data_.clear();
  }

  void consume(uint8_t byte, Wire wire) override {
    if (wire == Wire::kSpiData) return take_data(byte);
    pending_.push_back(byte);
    end_data(1);
    const bool is_nop = pending_[0] == 0xBC || pending_[0] == 0xBD;
    const CommandSpec* const spec = find_code(command_specs(), is_nop ? 0xE3 : pending_[0]);
    if (!spec) {
      pending_.clear();
      return violate(common_violation("junk"), fmt::format("0x{:02X} is not a command and is skipped", byte));
    }
    if (pending_.size() < 1 + spec->operands.size() + (spec->payload.empty() ? 0 : 32)) return;
    const auto payload = pending_.begin() + 1 + count_of(spec->operands);
    const Command command{
        std::string(spec->name), {pending_.begin() + 1, payload}, {payload, pending_.end()}};
    run_step(command, count_of(pending_), [&] {
      check_operands(*spec, command);
      state_.locked&& command.name != "lock" ? violate(own_violation("locked"), "the controller is locked")
                                             : execute(command);
    });
    pending_.clear();
  }

  void take_data(uint8_t byte) {
    if (!pending_.empty()) {
      violate(own_violation("operand-as-data"), "D/C went high within a command; operands go with D/C low");
      pending_.clear();
    }
    data_.push_back(byte);
    const int depth = std::min(state_.remap >> kDepthShift, 2) + 1;
    if (data_.size() % depth != 0 || state_.locked) return;
    const ByteView pixel = ByteView(data_).last(depth);
    memory_.at(state_.pointer) =
        depth == 1   ? widen_332(pixel[0])
        : depth == 2 ? Channels{pixel[0] >> 3, (pixel[0] & 7) << 3 | pixel[1] >> 5, pixel[1] & 31}
                     : Channels{pixel[0] >> 1 & 31, pixel[1] & 63, pixel[2] >> 1 & 31};
    const auto step = [](int& position, int first, int end) {
      position = position + 1 < end ? position + 1 : first;
      return position == first;
    };
    const auto across = [&] { return step(state_.pointer.x, state_.window.x, state_.window.right()); };
    const auto down = [&] { return step(state_.pointer.y, state_.window.y, state_.window.bottom()); };
    state_.remap& kDownwardFirst ? down() && across() : across() && down();
  }

  /// Pixels have no end mark, so their step is known only once `later` bytes have followed.
  void end_data(int later = 0) {
    if (data_.empty()) return;
    const int size = count_of(data_);
    run_step(
        {"data", {}, std::move(data_)}, size,
        [&] {
          if (size % (std::min(state_.remap >> kDepthShift, 2) + 1) != 0)
            violate(own_violation("half-pixel"), "the data ends within a pixel");
        },
        std::nullopt, later);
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

  void execute(const Command& command) {
    const std::string& name = command.name;
    const std::vector<int>& n = command.operands;
    Rect& window = state_.window;
    if (name == "columns") {
      window = clipped({n[0], window.y}, {n[1], window.last().y});
      state_.pointer.x = window.x;
    } else if (name == "rows") {
      window = clipped({window.x, n[0]}, {window.last().x, n[1]});
      state_.pointer.y = window.y;
    } else if (name == "line" || name == "rectangle" || name == "copy" || name == "dim" || name == "clear") {
      accelerate(command);
    } else if (name == "remap") {
      state_.remap = n[0];
      guess("mounting");
      guess("color_order");
    } else if (name == "fill") {
      state_.fill = n[0];
    } else if (name == "start-line" || name == "offset") {
      (name == "offset" ? state_.offset : state_.start_line) = n[0] & 63;
    } else if (name == "normal" || name == "inverse" || name.starts_with("all-")) {
      state_.mode = name;
    } else if (name == "on" || name == "on-dim" || name == "off") {
      state_.on = name != "off";
      if (state_.on && !state_.external_supply)
        violate(own_violation("no-supply"), "send 'supply 0x8E' before switching on");
    } else if (name == "supply") {
      state_.external_supply = (n[0] & 1) == 0;
    } else if (name == "lock") {
      state_.locked = (n[0] & 4) != 0;
    } else if (name.starts_with("grey-")) {
      state_.grey_table = command.payload;
    } else if (name == "scroll-setup") {
      if (state_.scrolling) violate(own_violation("scrolling"), "stop scrolling before changing it");
      if (n[1] + n[2] > kMemorySize.height)
        violate(common_violation("operand"), "the scrolled rows pass the last one");
    } else if (name.starts_with("scroll-")) {
      state_.scrolling = name == "scroll-start";
    }
  }

  void accelerate(const Command& command) {
    const std::vector<int>& n = command.operands;
    const Rect area = clipped({n[0], n[1]}, {n[2], n[3]});
    if (command.name == "line") {
      const Channels color = shape_color(n, 4);
      for (const Point point : line_points({n[0], n[1]}, {n[2], n[3]}))
        memory_.fill(Rect::at(point, {1, 1}), color);
      return;
    }
    if (n[0] > n[2] || n[1] > n[3])
      violate(common_violation("operand"), "the corners are reversed, with an unknown result");
    // The shortest wait that a widely used driver gets by with.
    work_undisturbed(Duration(area.area() / 4));
    if (command.name == "rectangle") {
      if (state_.fill & 1) memory_.fill(area, shape_color(n, 7));
      for (const Rect& side : frame_rects(area, 1)) memory_.fill(side, shape_color(n, 4));
    } else if (command.name == "copy") {
      const Grid<Channels> part = memory_.crop(area);
      memory_.paste(state_.fill & 0x10 ? part.map(inverted) : part, {n[4], n[5]});
    } else if (command.name == "dim") {
      const auto dimmed = [](int level, int scale) { return level * scale < 16 ? level : level / 4; };
      memory_.paste(memory_.crop(area).map([&](Channels c) {
        return Channels{dimmed(c[0], 2), dimmed(c[1], 1), dimmed(c[2], 2)};
      }),
                    area.origin());
    } else {
      memory_.fill(area, {});
    }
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
