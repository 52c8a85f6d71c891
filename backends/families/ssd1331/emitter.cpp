// What the SSD1331 can draw, and what that costs in bytes and waits.
//
// A solid rectangle has three commands: `clear` if it is black, `line` if it is one pixel thin, and
// `rectangle` otherwise. Rotation is the controller's own, by its remap register, but its commands still
// count in the memory's columns and rows, so on its side x and y change places.
#include "backends/families/ssd1331/commands.h"
#include "backends/families/ssd1331/family.h"

namespace panelc::ssd1331 {
namespace {

using namespace std::chrono_literals;

class Ssd1331Emitter : public Emitter {
 public:
  using Emitter::Emitter;

  Costs costs(Dialect, PixelFormat format, bool, PauseCost pause) const override {
    Costs costs;
    costs.fill = [=](const Rect& area, Rgb color) {
      if (color == kBlack) return 5 + pause(area_wait(area.area()));
      return is_thin(area) ? 8 + pause(line_wait()) : 11 + pause(area_wait(area.area()));
    };
    costs.copy = [=](const Rect& area) { return 7 + pause(area_wait(area.area())); };
    // A tile sets the window's columns and rows, and one-bit pictures go in colour.
    const PixelFormat sent = is_mono(format) ? settings_.format : format;
    costs.pixels = TileCost{6, 8 * static_cast<int>(packed_size({1, 1}, sent))};
    return costs;
  }

  Commands translate(const DisplayList& list, Dialect) const override {
    Commands out;
    const Overloaded add{
        [&](const op::Clear& clear) {
          out.insert(
              out.end(),
              {{"scroll-stop"}, {"fill", {kFillsRectangles}}, fill(Rect::of(size()), clear.ink.color)});
        },
        [&](const op::Fill& op) { out.push_back(fill(op.area, op.ink.color)); },
        [&](const op::Copy& copy) {
          std::vector<int> operands = corners(copy.from);
          const Rect to = in_memory(Rect::at(copy.to, copy.from.size()));
          operands.insert(operands.end(), {to.x, to.y});
          out.push_back({"copy", operands});
        },
        [&](const op::Pixels& pixels) {
          const std::vector<int> n = corners(Rect::at(pixels.origin, pixels.image.size()));
          out.insert(out.end(), {{"columns", {n[0], n[2]}},
                                 {"rows", {n[1], n[3]}},
                                 {"data", {}, pack(pixels.image, settings_.format)}});
        },
        [&](const op::Raw& raw) {
          out.insert(out.end(), raw.commands.begin(), raw.commands.end());
          for (const Command& restore : {Command{"fill", {kFillsRectangles}}, Command{"remap", {remap()}}}) {
            if (find_named(raw.commands, restore.name)) out.push_back(restore);
          }
        },
        [&](const auto&) { fail_unsupported(device_); }};
    for (const Op& op : list) std::visit(add, op);
    return out;
  }

  /// The manual's order: off, set up, clear, let the supply settle, on.
  Stream start(const Assembler& assembler) const override {
    Commands commands{{"reset"},
                      {"off"},
                      {"remap", {remap()}},
                      {"start-line", {0}},
                      {"offset", {0}},
                      {"normal"},
                      {"multiplex", {std::max(15, device_.size.height - 1)}},
                      {"supply", {kExternalSupply}}};
    for (const Register& known : registers()) {
      commands.push_back({std::string(known.spec().name), {register_value(known)}});
    }
    commands.insert(
        commands.end(),
        {{"fill", {kFillsRectangles}}, {"clear", {0, 0, 95, 63}}, {"wait", {100}}, {"on"}, {"wait", {100}}});
    return assembler.assemble(commands);
  }

  bool rotates() const override { return true; }
  bool has_dc_pin() const override { return true; }

  /// The controller scrolls whole rows, a column every 6, 10, 100 or 200 frames of about 10 ms.
  std::optional<Scroll> marquee(const Rect& area, Duration step) const override {
    if (area.width != kMemorySize.width || settings_.quarter_turns % 2 == 1) return {};
    int interval = 2;
    if (step < 500ms) interval = 1;
    if (step < 80ms) interval = 0;
    return Scroll{
        {{"scroll-setup", {kMemorySize.width - 1, area.y, area.height, 0, interval}}, {"scroll-start"}},
        true};
  }

  std::optional<Template> fill_template(const Assembler&, Ink ink) const override {
    Template shape{Event(Send{{kRectangle}, Wire::kSpiCommand})};
    using enum Placeholder::Argument;
    const auto order = settings_.quarter_turns % 2 == 1 ? std::array{kTop, kLeft, kBottom, kRight}
                                                        : std::array{kLeft, kTop, kRight, kBottom};
    for (const Placeholder::Argument argument : order) shape.emplace_back(Placeholder{argument});
    // The outline's colour, then the same for the inside.
    Bytes colors;
    for (int i = 0; i < 6; ++i) colors.push_back(low_byte(levels(ink.color)[i % 3]));
    shape.insert(shape.end(), {Event(Send{colors, Wire::kSpiCommand}),
                               Event(Wait{area_wait(Rect::of(kMemorySize).area())})});
    return shape;
  }

  std::optional<Window> window(const Assembler&) const override {
    using enum Placeholder::Argument;
    const auto order = settings_.quarter_turns % 2 == 1 ? std::array{kTop, kBottom, kLeft, kRight}
                                                        : std::array{kLeft, kRight, kTop, kBottom};
    return Window{.open = {{Event(Send{{kColumns}, Wire::kSpiCommand}), Placeholder{order[0]},
                            Placeholder{order[1]}, Event(Send{{kRows}, Wire::kSpiCommand}),
                            Placeholder{order[2]}, Placeholder{order[3]}, Event(Send{{}, Wire::kSpiData})}}};
  }

 private:
  static bool is_thin(const Rect& area) { return area.width == 1 || area.height == 1; }

  /// `backlight` scales the master current, and a `contrast` of 50 leaves the usual contrasts as they are.
  int register_value(const Register& known) const {
    const auto chosen = settings_.registers.find(known.key());
    if (chosen != settings_.registers.end()) return chosen->second;
    if (known.code == kCurrent && settings_.backlight) return (*settings_.backlight * 15 + 50) / 100;
    const bool is_contrast = known.code == kContrastA || known.code == kContrastB || known.code == kContrastC;
    if (is_contrast && settings_.contrast) return std::min(255, known.value * *settings_.contrast / 50);
    return known.value;
  }

  int remap() const {
    constexpr int kTurned[] = {kColumnsReversed | kRowsReversed, kDownwardFirst | kRowsReversed, 0,
                               kDownwardFirst | kColumnsReversed};
    const int turns = settings_.quarter_turns + (device_.guess("mounting").is("upright") ? 0 : 2);
    return kTurned[turns % 4] | kRowsSplit | (device_.guess("color_order").is("bgr") ? kBlueFirst : 0) |
           (settings_.format == PixelFormat::kRgb565) << kDepthShift;
  }

  /// On its side, the panel's columns are the picture's rows.
  Rect in_memory(const Rect& area) const {
    return settings_.quarter_turns % 2 == 1 ? Rect{area.y, area.x, area.height, area.width} : area;
  }

  std::vector<int> corners(const Rect& area) const {
    const Rect place = in_memory(area);
    return {place.x, place.y, place.last().x, place.last().y};
  }

  /// What the memory holds for a pixel of this colour, as shapes take it.
  Channels levels(Rgb color) const {
    Channels five_six_five = settings_.format == PixelFormat::kRgb332
                                 ? widen_332(pack_color(color, settings_.format)[0])
                                 : nearest_levels(color, PixelFormat::kRgb565);
    if (device_.guess("shape_colors").is("swapped")) std::swap(five_six_five[0], five_six_five[2]);
    return {five_six_five[0] << 1, five_six_five[1], five_six_five[2] << 1};
  }

  Command fill(const Rect& area, Rgb color) const {
    if (color == kBlack) return {"clear", corners(area)};
    Command command{is_thin(area) ? "line" : "rectangle", corners(area)};
    const Channels channels = levels(color);
    command.operands.insert(command.operands.end(), channels.begin(), channels.end());
    // A rectangle has a second colour, for its inside.
    if (!is_thin(area)) command.operands.insert(command.operands.end(), channels.begin(), channels.end());
    return command;
  }
};

}  // namespace

std::unique_ptr<Emitter> make_emitter(const Device& device, const Settings& settings) {
  return std::make_unique<Ssd1331Emitter>(device, settings);
}

}  // namespace panelc::ssd1331
