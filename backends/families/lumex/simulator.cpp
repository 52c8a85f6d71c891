// A simulated Lumex sign (see commands.h). It gathers bytes until a pause, and only then decides whether they
// were a command, a frame or plain text. Commands draw into a memory that `show` copies to the LEDs.
// Transitions and scrolls take their time and are not animated.
#include <utility>

#include "backends/families/lumex/commands.h"
#include "backends/families/lumex/family.h"
#include "backends/families/lumex/violations.h"
#include "core/gfx/shapes.h"

namespace panelc::lumex {
namespace {

using namespace std::chrono_literals;

// The silence that ends a burst is unknown. It must be shorter than the 2 ms that the manual puts between
// two.
constexpr Duration kBurstGap = 1ms;
constexpr Duration kRestAfterReady = 2ms;

/// The sign's font stands in for the built-in 8x8 patterns, whose shapes we do not have.
uint8_t pattern_character(int number) {
  constexpr std::string_view kPatterns = "0123456789CF";
  return number < count_of(kPatterns) ? kPatterns[number] : ' ';
}

/// The simulator's own idea of a triangle. `away` leads from its tip towards its base.
std::vector<Rect> triangle_from_tip(Point tip, Point away, int size, bool filled) {
  std::vector<Rect> rectangles;
  for (int depth = 0; depth <= size; ++depth) {
    const Point middle = tip + Point{away.x * depth, away.y * depth};
    const Point across{away.y * depth, away.x * depth};
    const Point first = middle - across;
    const Point last = middle + across;
    if (filled || depth == size) rectangles.push_back(Rect::spanning(first, last));
    rectangles.insert(rectangles.end(), {Rect::at(first, {1, 1}), Rect::at(last, {1, 1})});
  }
  return rectangles;
}

class Sign : public Simulator {
 public:
  using Simulator::Simulator;

  Image screen() const override { return on_ ? shown_ : Image(device_.size); }
  std::string text() const override { return scrolled_ ? "scrolling\n" : ""; }

  void end_of_input() override {
    end_burst();
    if (memory_ != shown_) {
      violate(own_violation("not-shown"), "what was drawn last is only in memory; end with 'show' (d1)");
    }
  }

 private:
  void boot() override {
    memory_ = shown_ = Image(device_.size);
    color_ = kWhite;
    background_ = kBlack;
    hex_mode_ = scrolled_ = false;
    on_ = true;
    burst_.clear();
    ready_at_ = {};
    greeting_ = true;
    reply(Bytes{kReady});
  }

  void consume(uint8_t byte, Wire) override {
    // A host that did not wait for the greeting was not listening yet.
    if (std::exchange(greeting_, false)) replies.clear();
    if (burst_.empty() && arrival() < ready_at_) {
      violate(common_violation("too-early"), "input came before 'E' and 2 ms more; wait for both");
    }
    burst_.push_back(byte);
  }

  void pause(Duration last_byte, Duration now) override {
    if (now - last_byte > kBurstGap + wire_time(1, baud_)) end_burst();
  }

  void end_burst() {
    if (burst_.empty()) return;
    catch_up(arrival() + kBurstGap);
    const Bytes burst = std::exchange(burst_, {});
    const Command command = classify(burst);
    const std::span<const CommandSpec> specs = command_specs();
    const CommandSpec& spec = *find_named(specs, command.name);
    run_step(command, count_of(burst), [&] {
      check_operands(spec, command);
      if (command.operands.size() != spec.operands.size()) return;
      work(animation_time(spec, command, device_));
      execute(spec.code, command);
    });
    if (spec.code == kPlain) return;
    reply(Bytes{kReady});
    ready_at_ = idle_at() + kRestAfterReady;
  }

  Command classify(ByteView burst) {
    if (burst.size() == frame_size(device_, true)) return {"frame", {}, to_bytes(burst)};
    if (burst.size() == frame_size(device_, false)) return {"mono-frame", {}, to_bytes(burst)};
    const CommandSpec* const binary =
        hex_mode_ || burst[0] == kMode ? find_code(command_specs(), burst[0]) : nullptr;
    if (binary) {
      const ByteView operands = burst.subspan(1, std::min(binary->operands.size(), burst.size() - 1));
      return {std::string(binary->name),
              {operands.begin(), operands.end()},
              to_bytes(burst.subspan(1 + operands.size()))};
    }
    if (!hex_mode_ && looks_like_at(burst)) {
      if (auto command = parse_at(trim(as_text(burst)))) return *command;
      violate(own_violation("bad-command"),
              "a burst starts with AT but is no command; is a wait for 'E' missing?");
    }
    return {"plain", {}, to_bytes(burst)};
  }

  static std::optional<Command> parse_at(std::string_view text) {
    if (text.size() < 7 || text.substr(4, 2) != "=(" || !text.ends_with(')')) return std::nullopt;
    const auto code = parse_hex_bytes(text.substr(2, 2));
    const CommandSpec* const spec =
        code && !code->empty() ? find_code(command_specs(), code->front()) : nullptr;
    if (!spec) return std::nullopt;
    Command command{std::string(spec->name)};
    std::string_view rest = text.substr(6, text.size() - 7);
    while (command.operands.size() < spec->operands.size()) {
      const std::string_view word = rest.substr(0, rest.find(','));
      const auto number = parse_integer(trim(word));
      if (!number || *number < 0 || *number > 999) return std::nullopt;
      command.operands.push_back(static_cast<int>(*number));
      rest.remove_prefix(std::min(word.size() + 1, rest.size()));
    }
    if (spec->payload.empty() && !rest.empty()) return std::nullopt;
    command.payload = to_bytes(rest);
    return command;
  }

  Rgb color_of(int code) {
    if (code & 0x90) {
      violate(common_violation("operand"),
              fmt::format("colour {} has bit 7 or 4 set, with an unknown effect", code));
    }
    return unpack_color(Bytes{low_byte(code)}, PixelFormat::kRgb222);
  }

  void execute(int code, const Command& command) {
    const std::vector<int>& n = command.operands;
    switch (code) {
      case kPlain: show_plain(command.payload); break;
      case kFrame: show_frame(command.payload); break;
      case kMonoFrame: show_mono_frame(command.payload); break;
      case kChar:
      case kText: write(cell_corner(n), command.payload, color_); break;
      case kColorChar:
      case kColorText: write(cell_corner(n), command.payload, color_of(n[2])); break;
      case kPattern: write({n[0], n[1]}, Bytes{pattern_character(n[2])}, color_); break;
      case kPixel: memory_.fill({n[0], n[1], 1, 1}, color_); break;
      case kClearPixel: memory_.fill({n[0], n[1], 1, 1}, background_); break;
      case kColorPixel: memory_.fill({n[0], n[1], 1, 1}, color_of(n[2])); break;
      case kColor: color_ = color_of(n[0]); break;
      case kBackground: background_ = color_of(n[0]); break;
      case kClear:
        memory_.fill(memory_.bounds(), background_);
        scrolled_ = false;
        break;
      case kShow: shown_ = memory_; break;
      case kOn: on_ = true; break;
      case kOff: on_ = false; break;
      case kBrightness: levels["backlight"] = n[0]; break;
      case kMode: hex_mode_ = n[0] == 0; break;
      default:
        if (code >= kLine && code <= kFillTriangleRight) draw_shape(code, n);
        if (const auto animation = animation_of(code)) animate(animation->effect);
    }
  }

  static Point cell_corner(const std::vector<int>& n) { return {n[1] * kCell.width, n[0] * kCell.height}; }

  /// Where a scroll leaves the picture is unknown. Here it comes round to where it was.
  void animate(Animation::Effect effect) {
    if (effect == Animation::Effect::kErases) memory_.fill(memory_.bounds(), background_);
    if (effect == Animation::Effect::kScrolls) scrolled_ = true;
    shown_ = memory_;
  }

  void show_plain(ByteView text) {
    memory_.fill(memory_.bounds(), background_);
    write({}, text, color_);
    shown_ = memory_;
  }

  void show_frame(ByteView pixels) {
    if (guess("frame_order").is("rows")) {
      memory_ = unpack(pixels, device_.size, PixelFormat::kRgb222);
    } else {
      memory_ = mirrored(rotated(unpack(pixels, device_.size.transposed(), PixelFormat::kRgb222), 1));
    }
    shown_ = memory_;
  }

  void show_mono_frame(ByteView bits) {
    const PixelFormat layout =
        guess("mono_frame_order").is("rows") ? PixelFormat::kMono : PixelFormat::kMonoPages;
    memory_ =
        unpack(bits, device_.size, layout).map([&](Rgb bit) { return bit == kBlack ? background_ : color_; });
    shown_ = memory_;
  }

  void write(Point corner, ByteView codes, Rgb color) {
    const std::u32string text(codes.begin(), codes.end());
    draw_text(memory_, own_font().glyphs, text, corner + Point{0, own_font().line.ascent}, color);
  }

  void draw_shape(int code, const std::vector<int>& n) {
    const Rgb color = color_of(n.back());
    for (const Rect& rectangle : rectangles_of(code, n)) memory_.fill(rectangle, color);
  }

  /// Lines, circles and triangles are the simulator's own idea of them.
  std::vector<Rect> rectangles_of(int code, const std::vector<int>& n) {
    const Point origin{n[0], n[1]};
    const int size = n[2];
    switch (code) {
      case kRectangle: return frame_rects(between_corners(n), 1);
      case kFillRectangle: return {between_corners(n)};
      case kSquare: return frame_rects(Rect::at(origin, {size, size}), 1);
      case kCircle: return ring_rects(origin, size, 1);
      case kFillCircle: return ring_rects(origin, size, size + 1);
      case kTriangleUp:
      case kFillTriangleUp: return triangle_from_tip(origin, {0, 1}, size, code == kFillTriangleUp);
      case kTriangleDown:
      case kFillTriangleDown: return triangle_from_tip(origin, {0, -1}, size, code == kFillTriangleDown);
      case kTriangleLeft:
      case kFillTriangleLeft: return triangle_from_tip(origin, {1, 0}, size, code == kFillTriangleLeft);
      case kTriangleRight:
      case kFillTriangleRight: return triangle_from_tip(origin, {-1, 0}, size, code == kFillTriangleRight);
      default: return line_pixels(origin, {n[2], n[3]});
    }
  }

  static std::vector<Rect> line_pixels(Point from, Point to) {
    std::vector<Rect> pixels;
    for (const Point point : line_points(from, to)) pixels.push_back(Rect::at(point, {1, 1}));
    return pixels;
  }

  Rect between_corners(const std::vector<int>& n) {
    const Rect area = Rect::spanning({n[0], n[1]}, {n[2], n[3]});
    if (guess("corners").is("exclusive")) return {area.x, area.y, area.width - 1, area.height - 1};
    return area;
  }

  Image memory_;
  Image shown_;
  Rgb color_{};
  Rgb background_{};
  Bytes burst_;
  Duration ready_at_{};
  bool hex_mode_ = false;
  bool on_ = true;
  bool scrolled_ = false;
  bool greeting_ = false;
};

}  // namespace

std::unique_ptr<Simulator> make_simulator(const Device& device) {
  return std::make_unique<Sign>(device);
}

}  // namespace panelc::lumex
