// What Digole modules can draw, and how many bytes each way of drawing takes. A graphic module has fills,
// outlines, tiles and fonts of its own; the character adapter passes text on to an HD44780.
#include "backends/families/digole/drawing/emitter.h"

#include "backends/families/digole/drawing/builtin_fonts.h"
#include "backends/families/digole/drawing/translator.h"
#include "backends/families/digole/protocol/grammar.h"
#include "backends/families/digole/timing/drawing_time.h"
#include "backends/families/digole/timing/pacer.h"
#include "backends/lettering/character_lcd.h"

namespace panelc::digole {
namespace {

/// The further bytes that a point takes for lying far out.
Cost long_coordinates(Point point) {
  return static_cast<Cost>((point.x >= kLongCoordinate) + (point.y >= kLongCoordinate));
}

/// What graphic modules and the character adapter share.
class DigoleEmitter : public Emitter {
 public:
  using Emitter::Emitter;

  Stream start(const Assembler& assembler) const override {
    Commands commands;
    if (!is_graphic(device_)) commands.push_back({"STCR", {device_.size.width, device_.size.height}});
    if (settings_.backlight) commands.push_back({"BL", {*settings_.backlight}});
    if (settings_.contrast) commands.push_back({"CT", {*settings_.contrast}});
    if (settings_.baud != device_.baud) commands.push_back({"SB", {settings_.baud}});
    return assembler.assemble(commands);
  }

 protected:
  /// After drawing that was asked for with `bytes` at least.
  Stream pause_after(int bytes, Duration drawing) const {
    Pacer pacer(device_, settings_);
    pacer.count_sent(bytes);
    pacer.draw(drawing);
    return pacer.finish();
  }

  static TextTemplate positioned_text(const Stream& before, std::string_view move, int offset) {
    Template open = to_template(before);
    open.insert(open.end(),
                {Event(Send{to_bytes(move)}), Placeholder{Placeholder::kLeft, Placeholder::kEscaped},
                 Placeholder{Placeholder::kTop, Placeholder::kEscaped, offset}, Event(Send{to_bytes("TT")})});
    return {open, {Event(Send{{0}})}};
  }
};

class GraphicEmitter : public DigoleEmitter {
 public:
  using DigoleEmitter::DigoleEmitter;

  /// Each cost is the command's letters and a byte for each operand.
  Costs costs(Dialect dialect, PixelFormat format, bool compact, PauseCost) const override {
    const Grammar grammar(device_, dialect);
    const bool escapes = compact && dialect == Dialect::kLive && takes_escapes(device_);
    const auto letters = [&](Cost count) { return escapes ? 2 : count; };
    // A command that goes by the cursor gives its position to a GP, whose letters come on top.
    const auto moving = [&](Id id) { return grammar.at_cursor(id) ? 2.0F : 0.0F; };

    Costs costs;
    costs.outline = [fixed = 6 + moving(Id::kRectangle)](const Rect& area) {
      return fixed + long_coordinates(area.origin()) + long_coordinates(area.last());
    };
    costs.fill = [corners = costs.outline, pixels = uses_pixel_command(device_)](const Rect& area, Rgb) {
      return pixels && area.area() == 1 ? 4 + long_coordinates(area.origin()) : corners(area);
    };
    const bool short_colors = takes_one_byte({kWhite, format});
    costs.color_change = short_colors ? 3 : letters(3) + 3;
    costs.any_background = has_backgrounds(device_, format);
    costs.background_change = short_colors ? letters(3) + 1 : costs.color_change + letters(4);
    costs.stencil = TileCost{letters(3) + 4 + moving(Id::kMonoPicture)};
    if (is_mono(format)) {
      // An FR, with an SC before and after it.
      if (tiles_keep_zeros(device_)) costs.stencil->fixed += 12;
      costs.pixels = costs.stencil;
    } else {
      const int bits = 8 * static_cast<int>(packed_size({1, 1}, format));
      costs.pixels = TileCost{letters(4) + 5 + moving(Id::kPicture565), bits};
    }
    return costs;
  }

  Commands translate(const DisplayList& list, Dialect) const override {
    return translate_graphics(list, device_, settings_, size());
  }

  bool rotates() const override { return true; }
  bool mixes_formats() const override { return is_color(device_); }
  std::vector<std::string> builtin_font_names() const override { return digole::builtin_font_names(); }
  const BuiltinFont* builtin_font(std::string_view name) const override { return find_builtin_font(name); }
  int last_font_code() const override { return device_.guess("high_codes").is("drawn") ? 254 : 126; }

  int wrap_margin(const Rect& font_box, int advance) const override {
    return device_.guess("text_wrap").is("advance") ? 0 : std::max(0, font_box.width - advance);
  }

  std::optional<Template> fill_template(const Assembler& assembler, Ink ink) const override {
    Template fill = to_template(assembler.assemble({color_command(ink)}));
    fill.emplace_back(Event(Send{to_bytes("FR")}));
    for (const auto argument :
         {Placeholder::kLeft, Placeholder::kTop, Placeholder::kRight, Placeholder::kBottom}) {
      fill.emplace_back(Placeholder{argument, Placeholder::kEscaped});
    }
    return fill;
  }

  std::optional<TextTemplate> text_template(const Assembler& assembler, int font, Ink ink) const override {
    return positioned_text(assembler.assemble({font_command(font), {"DM", {kOverMode}}, color_command(ink)}),
                           "ETP", baseline_offset(device_));
  }

  std::optional<TextSteps> text_steps(const Assembler& assembler, int font, Ink ink,
                                      int64_t pixels) const override {
    constexpr int kShortestText = 9;  // ETP, and TT with one code.
    TextTemplate text = positioned_text({}, "ETP", baseline_offset(device_));
    append(text.close, pause_after(kShortestText, text_time(pixels, device_)));
    return TextSteps{to_template(assembler.assemble({font_command(font), {"DM", {kOverMode}}})),
                     to_template(assembler.assemble({color_command(ink)})), std::move(text)};
  }

  std::optional<Template> swap_template(const Assembler& assembler, Ink a, Ink b,
                                        int64_t pixels) const override {
    const Ink difference{Rgb::unpack(a.color.packed() ^ b.color.packed()), a.format};
    // Nobody knows how a module widens a colour, but none and all of a channel's bits stay so.
    const auto is_all_or_none = [](Rgb color) {
      return std::ranges::all_of(std::array{color.r, color.g, color.b},
                                 [](uint8_t channel) { return channel == 0 || channel == UINT8_MAX; });
    };
    const bool has_black = a.color == kBlack || b.color == kBlack;
    if (!has_black && !(is_all_or_none(a.color) && is_all_or_none(b.color))) return std::nullopt;
    Template swap = to_template(assembler.assemble({{"DM", {kXorMode}}}));
    std::ranges::move(fill_template(assembler, difference).value(), std::back_inserter(swap));
    append(swap, assembler.assemble({{"DM", {kOverMode}}}));
    append(swap, pause_after_fills(pixels));
    return swap;
  }

  Stream pause_after_fills(int64_t pixels) const override {
    constexpr int kShortestFill = 9;  // SC and FR.
    // Each of a bar's two fills has its time rounded up.
    return pause_after(kShortestFill, fill_time(pixels, device_) + Duration(1));
  }

  Stream pause_after_text(int64_t pixels) const override {
    constexpr int kShortestText = 18;  // SF, DM, SC, ETP, and TT with one code.
    return pause_after(kShortestText, text_time(pixels, device_));
  }

  std::optional<Window> window(const Assembler& assembler) const override {
    const PixelFormat format = settings_.format;
    if (is_mono(format)) return two_color_window(assembler, {kWhite, format}, {kBlack, format});
    return picture_window(assembler, Window::Layout::kColors, op::Pixels{{}, Image({1, 1}), format});
  }

  std::optional<Window> two_color_window(const Assembler& assembler, Ink set, Ink clear) const override {
    if (tiles_keep_zeros(device_) || (clear.color != kBlack && !has_backgrounds(device_, clear.format)))
      return {};
    return picture_window(assembler, Window::Layout::kBits, op::Stencil{{}, Mask({1, 1}, 1), set, clear});
  }

  Stream pause_after_window(Window::Layout layout, int64_t pixels) const override {
    const int64_t bytes =
        layout == Window::Layout::kBits ? pixels / 8 : pixels * packed_size({1, 1}, settings_.format);
    // Pixels are drawn as they come, so the time that they take on the wire counts.
    Pacer pacer(device_, settings_);
    pacer.draw(picture_time(pixels, device_));
    pacer.count_sent(static_cast<int>(bytes));
    return pacer.finish();
  }

 private:
  /// The commands of `sample`, a picture of one pixel, with placeholders for its place and size.
  std::optional<Window> picture_window(const Assembler& assembler, Window::Layout layout, Op sample) const {
    Commands commands = translate({std::move(sample)}, Dialect::kLive);
    const Command picture = commands.back();
    commands.pop_back();
    // The translator may have exchanged the two colours.
    if (layout == Window::Layout::kBits && picture.payload[0] == 0) return {};
    Template open = to_template(assembler.assemble(commands));
    open.emplace_back(Event(Send{to_bytes(picture.name)}));
    for (const auto argument :
         {Placeholder::kLeft, Placeholder::kTop, Placeholder::kWidth, Placeholder::kHeight}) {
      open.emplace_back(Placeholder{argument, Placeholder::kEscaped});
    }
    return Window{layout, {std::move(open)}};
  }
};

class CharacterEmitter : public DigoleEmitter {
 public:
  using DigoleEmitter::DigoleEmitter;

  Costs costs(Dialect, PixelFormat, bool, PauseCost) const override { fail_unsupported(device_); }

  Commands translate(const DisplayList& list, Dialect) const override {
    Commands out;
    const Overloaded add{
        [&](const op::Clear&) { out.push_back({"CL"}); },
        [&](const op::Text& text) {
          out.insert(out.end(), {{"TP", {text.pen.x, text.pen.y}}, {"TT", {}, text.codes}});
        },
        [&](const op::Character& character) {
          out.push_back({"MCD", {kSetDotAddress | character.slot << 3}});
          for (const uint8_t row : pack_dots(character.dots)) out.push_back({"MDT", {row}});
        },
        [&](const op::Raw& raw) { out.insert(out.end(), raw.commands.begin(), raw.commands.end()); },
        [&](const auto&) { fail_unsupported(device_); }};
    for (const Op& op : list) std::visit(add, op);
    // CL waits for another command, and MDT leaves the controller writing to its custom characters.
    const Id last = out.empty() ? Id::kNone : id_of(out.back().name);
    if (last == Id::kClear || last == Id::kPanelData) out.push_back({"TP", {0, 0}});
    return out;
  }

  /// 0 would end the text, and the controller repeats its custom characters from 8.
  uint8_t character_code(int slot) const override { return low_byte(slot == 0 ? 8 : slot); }

  std::optional<TextTemplate> text_template(const Assembler&, int, Ink) const override {
    return positioned_text({}, "TP", 0);
  }

  std::optional<Window> window(const Assembler&) const override {
    TextTemplate text = positioned_text({}, "TP", 0);
    return Window{Window::Layout::kCells, {std::move(text.open)}, std::move(text.close)};
  }

  /// A window is never more than one row.
  Stream pause_after_window(Window::Layout, int64_t cells) const override {
    return pause_after_text(std::min<int64_t>(cells, device_.size.width));
  }

  Stream pause_after_text(int64_t cells) const override {
    constexpr int kAroundCodes = 7;  // TP and TT.
    return pause_after(kAroundCodes + static_cast<int>(cells),
                       text_time(1, device_) + text_time(cells, device_));
  }
};

}  // namespace

std::unique_ptr<Emitter> make_emitter(const Device& device, const Settings& settings) {
  if (is_graphic(device)) return std::make_unique<GraphicEmitter>(device, settings);
  return std::make_unique<CharacterEmitter>(device, settings);
}

}  // namespace panelc::digole
