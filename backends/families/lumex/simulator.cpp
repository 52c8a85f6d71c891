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

class Sign : public Simulator {
 public:
  using Simulator::Simulator;

  Image screen() const override { return on_ ? shown_ : Image(device_.size); }
  std::string text() const override { return scrolled_ ? "scrolling\n" : ""; }

  void end_of_input() override {
    end_burst();
    if (memory_ != shown_)
      violate(own_violation("not-shown"), "what was drawn last is only in memory; end with 'show' (d1)");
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
    if (burst_.empty() && arrival() < ready_at_)
      violate(common_violation("too-early"), "input came before 'E' and 2 ms more; wait for both");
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
      execute(spec, command);
    });
    if (command.name == "plain") return;
    reply(Bytes{kReady});
    ready_at_ = idle_at() + kRestAfterReady;
  }

  Command classify(ByteView burst) {
    if (burst.size() == frame_size(device_, true)) return {"frame", {}, to_bytes(burst)};
    if (burst.size() == frame_size(device_, false)) return {"mono-frame", {}, to_bytes(burst)};
    const CommandSpec* const binary =
        hex_mode_ || burst[0] == kModeCode ? find_code(command_specs(), burst[0]) : nullptr;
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
    if (code & 0x90)
      violate(common_violation("operand"),
              fmt::format("colour {} has bit 7 or 4 set, with an unknown effect", code));
    return unpack_color(Bytes{low_byte(code)}, PixelFormat::kRgb222);
  }

  void execute(const CommandSpec& spec, const Command& command) {
    const std::string& name = command.name;
    const std::vector<int>& n = command.operands;
    const bool colored =
        std::ranges::any_of(spec.operands, [](const Operand& operand) { return operand.name == "color"; });
    const Rgb color = colored ? color_of(n.back()) : color_;
    if (spec.code < 0) {
      take_bare(command);
    } else if (!spec.payload.empty()) {
      write({n[1] * kCell.width, n[0] * kCell.height}, command.payload, color);
    } else if (name == "pattern") {
      write({n[0], n[1]},
            Bytes{low_byte(n[2] < 10    ? '0' + n[2]
                           : n[2] == 10 ? 'C'
                           : n[2] == 11 ? 'F'
                                        : ' ')},
            color);
    } else if (name.ends_with("pixel")) {
      memory_.fill({n[0], n[1], 1, 1}, name == "clear-pixel" ? background_ : color);
    } else if (name == "color" || name == "background") {
      (name == "color" ? color_ : background_) = color;
    } else if (colored) {
      for (const Rect& part : shape_parts(name, n)) memory_.fill(part, color);
    } else if (name == "clear") {
      memory_.fill(memory_.bounds(), background_);
      scrolled_ = false;
    } else if (name.starts_with("erase-")) {
      memory_ = shown_ = Image(device_.size, background_);
    } else if (name.starts_with("show") || name.starts_with("scroll")) {
      // Where a scroll leaves the picture is unknown. Here it comes round to where it was.
      shown_ = memory_;
      scrolled_ = scrolled_ || name.starts_with("scroll");
    } else if (name == "on" || name == "off") {
      on_ = name == "on";
    } else if (name == "mode") {
      hex_mode_ = n[0] == 0;
    }
  }

  void take_bare(const Command& command) {
    const Size size = device_.size;
    if (command.name == "plain") {
      memory_.fill(memory_.bounds(), background_);
      write({}, command.payload, color_);
    } else if (command.name == "frame") {
      memory_ = guess("frame_order").is("rows")
                    ? unpack(command.payload, size, PixelFormat::kRgb222)
                    : mirrored(rotated(unpack(command.payload, size.transposed(), PixelFormat::kRgb222), 1));
    } else {
      const PixelFormat layout =
          guess("mono_frame_order").is("rows") ? PixelFormat::kMono : PixelFormat::kMonoPages;
      memory_ = unpack(command.payload, size, layout).map([&](Rgb bit) {
        return bit == kBlack ? background_ : color_;
      });
    }
    shown_ = memory_;
  }

  void write(Point corner, ByteView codes, Rgb color) {
    const std::u32string text(codes.begin(), codes.end());
    draw_text(memory_, own_font().glyphs, text, corner + Point{0, own_font().line.ascent}, color);
  }

  /// Lines, circles and triangles are the simulator's own idea of them.
  std::vector<Rect> shape_parts(std::string_view name, const std::vector<int>& n) {
    const bool filled = name.starts_with("fill-");
    const Point origin{n[0], n[1]};
    std::vector<Rect> parts;
    if (name == "line") {
      for (const Point point : line_points(origin, {n[2], n[3]})) parts.push_back(Rect::at(point, {1, 1}));
      return parts;
    }
    if (name.ends_with("circle")) return ring_rects(origin, n[2], filled ? n[2] + 1 : 1);
    if (name == "square") return frame_rects(Rect::at(origin, {n[2], n[2]}), 1);
    if (name.ends_with("rectangle")) {
      Rect area = Rect::spanning(origin, {n[2], n[3]});
      if (guess("corners").is("exclusive")) area = {area.x, area.y, area.width - 1, area.height - 1};
      return filled ? std::vector{area} : frame_rects(area, 1);
    }
    const int away = name.ends_with("up") || name.ends_with("left") ? 1 : -1;
    const bool upright = name.ends_with("up") || name.ends_with("down");
    for (int depth = 0; depth <= n[2]; ++depth) {
      const Point first = origin + (upright ? Point{-depth, away * depth} : Point{away * depth, -depth});
      const Point last = origin + (upright ? Point{depth, away * depth} : Point{away * depth, depth});
      if (filled || depth == n[2]) parts.push_back(Rect::spanning(first, last));
      parts.insert(parts.end(), {Rect::at(first, {1, 1}), Rect::at(last, {1, 1})});
    }
    return parts;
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
