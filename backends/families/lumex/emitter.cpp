// What a Lumex sign can draw, and what that costs. Numbers are sent as decimal text, so a cost depends on
// their digits, and each command is followed by a wait for the sign's answer.
#include "backends/families/lumex/commands.h"
#include "backends/families/lumex/family.h"

namespace panelc::lumex {
namespace {

int color_code(Rgb color) {
  return pack_color(color, PixelFormat::kRgb222)[0];
}

int step_operand(Duration step) {
  return std::clamp(static_cast<int>(step.count() / 1000), 1, 255);
}

/// Keeps to AT mode, and to the commands that a driver is known to use.
class LumexEmitter : public Emitter {
 public:
  using Emitter::Emitter;

  Costs costs(Dialect, PixelFormat, bool, PauseCost pause) const override {
    // "ATxx=()" around the operands.
    const Cost framing = 7 + pause(kAfterReady);
    const auto digits = [](int number) { return 1 + (number > 9) + (number > 99); };
    const auto shape = [=](const Rect& area, int code) {
      return framing + static_cast<Cost>(4 + digits(area.x) + digits(area.y) + digits(area.last().x) +
                                         digits(area.last().y) + digits(code));
    };
    Costs costs;
    costs.fill = [=](const Rect& area, Rgb color) {
      return area.area() == 1 ? framing + static_cast<Cost>(3 + digits(area.x) + digits(area.y))
                              : shape(area, color_code(color));
    };
    costs.outline = [=](const Rect& area) { return shape(area, 99); };
    // Only lone pixels use the current colour, so ordering by colour gains less than a whole command.
    costs.color_change = 2;
    costs.whole_frames = device_.guess("frame_order").settled;
    return costs;
  }

  Commands translate(const DisplayList& list, Dialect) const override {
    Commands out;
    std::optional<Rgb> current;
    const auto set_color = [&](Rgb color) {
      if (current != color) out.push_back({"color", {color_code(color)}});
      current = color;
    };
    const auto is_pixel = [&](size_t index, Rgb color) {
      const auto* const fill = index < list.size() ? std::get_if<op::Fill>(&list[index]) : nullptr;
      return fill && fill->area.area() == 1 && fill->ink.color == color;
    };
    size_t index = 0;
    const Overloaded add{
        [&](const op::Clear& clear) {
          out.push_back(clear.ink.color == kBlack
                            ? Command{"clear"}
                            : shape("fill-rectangle", Rect::of(device_.size), clear.ink));
        },
        [&](const op::Fill& fill) {
          const Rgb color = fill.ink.color;
          // `pixel` is shorter than a rectangle but takes the current colour, which pays to set for three.
          const bool pays = current == color || (is_pixel(index + 1, color) && is_pixel(index + 2, color));
          if (fill.area.area() > 1 || !pays) {
            out.push_back(shape("fill-rectangle", fill.area, fill.ink));
            return;
          }
          set_color(color);
          out.push_back({"pixel", {fill.area.x, fill.area.y}});
        },
        [&](const op::Outline& outline) { out.push_back(shape("rectangle", outline.area, outline.ink)); },
        [&](const op::Pixels& pixels) {
          const bool rows = device_.guess("frame_order").is("rows");
          out = {{"frame",
                  {},
                  pack(rows ? pixels.image : mirrored(rotated(pixels.image, 1)), PixelFormat::kRgb222)}};
          current.reset();
        },
        [&](const op::Text& text) {
          set_color(text.ink.color);
          write(out, text);
        },
        [&](const op::Raw& raw) {
          out.insert(out.end(), raw.commands.begin(), raw.commands.end());
          const auto last = std::find_if(raw.commands.rbegin(), raw.commands.rend(),
                                         [](const Command& c) { return code_of(c) == kMode; });
          if (last != raw.commands.rend() && last->operands[0] == 0) out.push_back({"mode", {1}});
          if (std::ranges::count(raw.commands, int{kBackground}, code_of) > 0) {
            out.push_back({"background", {0}});
          }
          current.reset();
        },
        [&](const auto&) { fail_unsupported(device_); }};
    for (; index < list.size(); ++index) std::visit(add, list[index]);
    out.push_back({"show"});
    return out;
  }

  /// The module's greeting may be long gone, so it is not waited for.
  Stream start(const Assembler& assembler) const override {
    Commands commands{{"wait", {300}}, {"background", {0}}};
    if (settings_.backlight) commands.push_back({"brightness", {(*settings_.backlight * 3 + 50) / 100}});
    commands.insert(commands.end(), {{"clear"}, {"show"}});
    return assembler.assemble(commands);
  }

  std::vector<std::string> builtin_font_names() const override { return {std::string(k5x7FontName)}; }
  const BuiltinFont* builtin_font(std::string_view name) const override {
    return name == k5x7FontName ? &own_font() : nullptr;
  }

  std::optional<Scroll> marquee(const Rect& area, Duration step) const override {
    const int milliseconds = step_operand(step);
    if (area == Rect::of(device_.size)) return Scroll{{{"scroll-left", {milliseconds}}, {"show"}}};
    return Scroll{
        {{"scroll-area-left", {area.x, area.y, area.last().x, area.last().y, milliseconds}}, {"show"}}};
  }

  uint8_t acknowledgement() const override { return kReady; }

  std::vector<std::string> transitions() const override {
    return {"up", "down", "left", "right", "outward", "inward"};
  }

  void add_transition(Commands& screen, const std::string& name, Duration step) const override {
    screen.insert(screen.end() - 1, {"show-" + name, {step_operand(step)}});
  }

  std::optional<Template> fill_template(const Assembler&, Ink ink) const override {
    return fill_in(Event(Send{to_bytes(std::to_string(color_code(ink.color)))}));
  }

  std::optional<Window> window(const Assembler& assembler) const override {
    return Window{Window::Layout::kRuns,
                  {fill_in(Placeholder{Placeholder::kCode, Placeholder::kDecimal})},
                  to_template(assembler.assemble({{"show"}}))};
  }

 private:
  Template fill_in(const Template::value_type& color) const {
    const Event comma = Send{{','}};
    return {Event(Send{to_bytes("AT92=(")}),
            Placeholder{Placeholder::kLeft, Placeholder::kDecimal},
            comma,
            Placeholder{Placeholder::kTop, Placeholder::kDecimal},
            comma,
            Placeholder{Placeholder::kRight, Placeholder::kDecimal, beyond()},
            comma,
            Placeholder{Placeholder::kBottom, Placeholder::kDecimal, beyond()},
            comma,
            color,
            Event(Send{{')'}}),
            Event(Await{kReady}),
            Event(Wait{kAfterReady})};
  }

  /// What to add to a rectangle's last pixel for its second corner.
  int beyond() const { return device_.guess("corners").is("exclusive"); }

  Command shape(std::string name, const Rect& area, Ink ink) const {
    return {std::move(name),
            {area.x, area.y, area.last().x + beyond(), area.last().y + beyond(), color_code(ink.color)}};
  }

  /// A character of the command's own syntax goes alone, so that nothing can follow it however it is read.
  static void write(Commands& out, const op::Text& text) {
    std::string_view rest = as_text(text.codes);
    for (int column = text.pen.x / kCell.width; !rest.empty();) {
      const size_t count = std::clamp<size_t>(rest.find_first_of("(),="), 1, rest.size());
      out.push_back({"text", {text.pen.y / kCell.height, column}, to_bytes(rest.substr(0, count))});
      column += static_cast<int>(count);
      rest.remove_prefix(count);
    }
  }
};

}  // namespace

std::unique_ptr<Emitter> make_emitter(const Device& device, const Settings& settings) {
  return std::make_unique<LumexEmitter>(device, settings);
}

}  // namespace panelc::lumex
