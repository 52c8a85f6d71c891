// What the SGD-A can draw: bitmaps of whole banks, dark lines, and text in its own font. A line costs 40 ms,
// so nearly everything goes as bitmaps. Where the pointer stands is known only after a line or a clear.
#include "backends/families/sgd_a/commands.h"
#include "backends/families/sgd_a/family.h"

namespace panelc::sgd_a {
namespace {

/// A screen starts with its clear, which a sleeping module would lose. So a `wake` among the user's commands
/// goes to the very front, unless it ends a sleep of the same screen.
void wake_first(Commands& commands) {
  const auto first = std::ranges::find_if(commands, [](const Command& command) {
    return code_of(command) == kWake || code_of(command) == kSleep;
  });
  if (first != commands.end() && code_of(*first) == kWake) std::rotate(commands.begin(), first, first + 1);
}

class SgdEmitter : public Emitter {
 public:
  using Emitter::Emitter;

  /// The only fill is of dark ink, as one straight line for each row or column.
  Costs costs(Dialect, PixelFormat, bool, PauseCost pause) const override {
    Costs costs;
    costs.fill = [=](const Rect& area, Rgb color) {
      if (color != kBlack) return kImpossible;
      const Cost line = 6 + pause(find_code(command_specs(), kLine)->busy);
      return static_cast<Cost>(std::min(area.width, area.height)) * line;
    };
    costs.pixels = TileCost{5, 1, kBank};
    return costs;
  }

  Commands translate(const DisplayList& list, Dialect) const override {
    Commands out;
    std::optional<Point> pointer;
    const auto move_to = [&](Point point) {
      if (pointer != point) out.push_back({"P", {point.x, point.y}});
      pointer.reset();
    };
    const auto draw_banks = [&](Point origin, const Image& image) {
      for (int top = 0; top < image.height(); top += kBank) {
        move_to(origin + Point{0, top});
        out.push_back(
            {"B",
             {},
             pack(image.crop({0, top, image.width(), kBank}), PixelFormat::kMonoPages, pack_order())});
      }
    };
    const Overloaded add{
        [&](const op::Clear& clear) {
          if (clear.ink.color == kBlack) {
            draw_banks({}, Image(device_.size, kBlack));
            return;
          }
          out.push_back({"N"});
          pointer = Point{};
        },
        [&](const op::Fill& fill) {
          const Rect& area = fill.area;
          const bool rows = area.width >= area.height;
          for (int i = 0; i < std::min(area.width, area.height); ++i) {
            move_to(area.origin() + (rows ? Point{0, i} : Point{i, 0}));
            pointer = rows ? Point{area.last().x, area.y + i} : Point{area.x + i, area.last().y};
            out.push_back({"L", {pointer->x, pointer->y}});
          }
        },
        [&](const op::Pixels& pixels) { draw_banks(pixels.origin, pixels.image); },
        [&](const op::Text& text) {
          move_to(text.pen - Point{0, own_font().line.ascent});
          out.push_back({"S", {}, text.codes});
        },
        [&](const op::Raw& raw) {
          out.insert(out.end(), raw.commands.begin(), raw.commands.end());
          pointer.reset();
        },
        [&](const auto&) { fail_unsupported(device_); }};
    for (const Op& op : list) std::visit(add, op);
    wake_first(out);
    return out;
  }

  Stream start(const Assembler& assembler) const override {
    if (!settings_.contrast) return {};
    return assembler.assemble({{"C", {(*settings_.contrast * 127 + 50) / 100}}});
  }

  std::vector<std::string> builtin_font_names() const override { return {std::string(k5x7FontName)}; }
  const BuiltinFont* builtin_font(std::string_view name) const override {
    return name == k5x7FontName ? &own_font() : nullptr;
  }

  std::optional<TextTemplate> text_template(const Assembler&, int, Ink) const override {
    return TextTemplate{{Event(Send{{kPointer}}), Placeholder{Placeholder::kLeft},
                         Placeholder{Placeholder::kTop, Placeholder::kByte, -own_font().line.ascent},
                         Event(Send{{kText}}), Placeholder{Placeholder::kCount}}};
  }

  std::optional<Window> window(const Assembler&) const override {
    const Placeholder top_row{.argument = Placeholder::kTop, .spelling = Placeholder::kBits, .shift = -3};
    return Window{Window::Layout::kPages,
                  {{Event(Send{{kPointer}}), Placeholder{Placeholder::kLeft}, top_row, Event(Send{{kBitmap}}),
                    Placeholder{Placeholder::kWidth}}}};
  }

  PackOrder pack_order() const override {
    return {.reverse_bits = device_.guess("top_bit").is("msb"), .dark_ink = true};
  }
};

}  // namespace

std::unique_ptr<Emitter> make_emitter(const Device& device, const Settings& settings) {
  return std::make_unique<SgdEmitter>(device, settings);
}

}  // namespace panelc::sgd_a
