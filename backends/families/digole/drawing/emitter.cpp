#include "backends/families/digole/drawing/emitter.h"

#include "backends/families/digole/drawing/builtin_fonts.h"
#include "backends/families/digole/protocol/commands.h"
#include "backends/lettering/character_lcd.h"

namespace panelc::digole {
namespace {

/// Black is black in any format; other colours keep to their own.
bool takes_one_byte(Ink ink) {
  return ink.color == kBlack || ink.format == PixelFormat::kRgb332 || is_mono(ink.format);
}

Command color_command(Ink ink) {
  if (is_mono(ink.format)) return {"SC", {ink.color == kBlack ? 0 : 1}};
  if (takes_one_byte(ink)) return {"SC", {pack_color(ink.color, PixelFormat::kRgb332)[0]}};
  return {"ESC", {ink.color.r >> 2, ink.color.g >> 2, ink.color.b >> 2}};
}

/// Fonts outside the four slots are known by their address.
Command font_command(int font) {
  return {font > 255 ? "SFF" : "SF", {font}};
}

/// BGC takes rgb332 alone. Other colours get there by being copied from the foreground.
bool can_copy_to_background(const Device& device) {
  return firmware(device) >= kHasEscapes || (firmware(device) >= kHasBackground && !is_modern(device));
}

bool has_backgrounds(const Device& device, PixelFormat format) {
  return is_color(device) && firmware(device) >= kHasBackground &&
         (format == PixelFormat::kRgb332 || can_copy_to_background(device));
}

int baseline_offset(const Device& device) {
  return device.guess("baseline").is("on") ? -1 : 0;
}

/// Turns ops into commands, leaving out changes of state that would change nothing.
class Translator {
 public:
  Translator(const Device& device, const Settings& settings, Size size)
      : device_(device), settings_(settings), size_(size) {
    forget();
  }

  Commands finish() {
    // CL waits for another command.
    if (!out_.empty() && out_.back().name == "CL") out_.push_back({"TP", {0, 0}});
    return std::move(out_);
  }

  void operator()(const op::Clear& clear) {
    const bool direct = clear.ink.color == kBlack || has_backgrounds(device_, clear.ink.format);
    set_background(direct ? clear.ink : Ink{kBlack, clear.ink.format});
    out_.push_back({"CL"});
    mode_ = 'C';
    font_ = 0;
    if (settings_.quarter_turns != 0) turn();
    if (!direct) (*this)(op::Fill{Rect::of(size_), clear.ink});
  }

  void operator()(const op::Fill& fill) {
    set_color(fill.ink);
    out_.push_back(fill.area.area() == 1 ? Command{"DP", {fill.area.x, fill.area.y}}
                                         : corners("FR", fill.area));
  }

  void operator()(const op::Outline& outline) {
    set_color(outline.ink);
    out_.push_back(corners("DR", outline.area));
  }

  void operator()(const op::Stencil& stencil) {
    const bool swap = changes(stencil.clear, stencil.set) < changes(stencil.set, stencil.clear);
    const Rect area = Rect::at(stencil.origin, stencil.bits.size());
    if (!is_color(device_) && device_.guess("mono_tile_zeros").is("kept")) {
      (*this)(op::Fill{area, {kBlack, device_.format()}});
    }
    set_background(swap ? stencil.set : stencil.clear);
    set_color(swap ? stencil.clear : stencil.set);
    picture("DIM", area,
            pack_mask(stencil.bits.map([&](uint8_t bit) -> uint8_t { return (bit != 0) != swap; })));
  }

  void operator()(const op::Pixels& pixels) {
    if (is_mono(pixels.format)) {
      const Mask light = pixels.image.map([](Rgb color) -> uint8_t { return color != kBlack; });
      return (*this)(op::Stencil{pixels.origin, light, {kWhite, pixels.format}, {kBlack, pixels.format}});
    }
    picture("EDIM" + std::to_string(packed_size({1, 1}, pixels.format)),
            Rect::at(pixels.origin, pixels.image.size()), pack(pixels.image, pixels.format));
  }

  void operator()(const op::Text& text) {
    if (font_ != text.font) out_.push_back(font_command(text.font));
    font_ = text.font;
    set_mode('O');
    set_color(text.ink);
    out_.push_back({"ETP", {text.pen.x, text.pen.y + baseline_offset(device_)}});
    out_.push_back({"TT", {}, text.codes});
  }

  /// What the user's commands changed and CL would not reset, or would reset too late, is put back.
  void operator()(const op::Raw& raw) {
    out_.insert(out_.end(), raw.commands.begin(), raw.commands.end());
    const auto used = [&](std::string_view name) {
      return std::ranges::any_of(raw.commands, [&](const Command& command) { return command.name == name; });
    };
    if (used("TRANS")) out_.push_back({"TRANS", {0}});
    if (used("DWWIN")) out_.push_back({"RSTDW"});
    if (used("SLP")) out_.push_back({"SLP", {0xFF}});
    if (used("DM")) out_.push_back({"DM", {'C'}});
    if (used("SD") || used("CL")) turn();
    forget();
  }

  void operator()(const auto&) { fail_unsupported(device_); }

 private:
  static Command corners(std::string name, const Rect& area) {
    return {std::move(name), {area.x, area.y, area.last().x, area.last().y}};
  }

  static bool holds(const std::optional<Ink>& state, Ink ink) {
    return state && state->color == ink.color && (ink.color == kBlack || state->format == ink.format);
  }

  void turn() {
    out_.push_back({"SD", {settings_.quarter_turns}});
    if (window_stays_unturned(device_)) out_.push_back({"RSTDW"});
  }

  void forget() {
    color_ = background_ = std::nullopt;
    font_ = mode_ = -1;
    if (!is_color(device_) || firmware(device_) < kHasBackground) background_ = Ink{kBlack};
  }

  /// What it takes to have these two colours, in commands.
  int changes(Ink color, Ink background) const {
    if (holds(background_, background)) return !holds(color_, color);
    if (background.color != kBlack && !has_backgrounds(device_, background.format)) return INT32_MAX;
    if (is_modern(device_) && takes_one_byte(background)) return 1 + !holds(color_, color);
    return 2 + !holds(color_, background);
  }

  void set_color(Ink ink) {
    if (!holds(color_, ink)) out_.push_back(color_command(ink));
    color_ = ink;
  }

  void set_background(Ink ink) {
    if (holds(background_, ink)) return;
    background_ = ink;
    if (is_modern(device_) && takes_one_byte(ink)) {
      return out_.push_back({"BGC", color_command(ink).operands});
    }
    set_color(ink);
    out_.push_back({!is_modern(device_) ? "BGC" : "FTOB"});
  }

  void set_mode(int mode) {
    if (mode_ != mode) out_.push_back({"DM", {mode}});
    mode_ = mode;
  }

  void picture(std::string name, const Rect& area, Bytes pixels) {
    set_mode('C');
    out_.push_back({std::move(name), {area.x, area.y, area.width, area.height}, std::move(pixels)});
  }

  const Device& device_;
  const Settings& settings_;
  Size size_;
  Commands out_;
  std::optional<Ink> color_;
  std::optional<Ink> background_;
  int font_ = -1;
  int mode_ = -1;
};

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

  Costs costs(Dialect dialect, PixelFormat format, bool compact, PauseCost) const override {
    const Grammar grammar(device_, dialect);
    const bool escapes = compact && dialect == Dialect::kLive && firmware(device_) >= kHasEscapes;
    const auto letters = [&](Cost count) { return escapes ? 2 : count; };
    const auto moving = [&](std::string_view name) { return grammar.at_cursor(name) ? 2.0F : 0.0F; };

    Costs costs;
    costs.outline = [fixed = 6 + moving("FR")](const Rect& area) {
      return fixed + static_cast<Cost>((area.x >= 255) + (area.y >= 255) + (area.right() > 255) +
                                       (area.bottom() > 255));
    };
    costs.fill = [corners = costs.outline](const Rect& area, Rgb) {
      return area.area() == 1 ? static_cast<Cost>(4 + (area.x >= 255) + (area.y >= 255)) : corners(area);
    };
    costs.color_change = takes_one_byte({kWhite, format}) ? 3 : letters(3) + 3;
    costs.stencil = TileCost{letters(3) + 4 + moving("DIM")};
    costs.any_background = has_backgrounds(device_, format);
    costs.background_change =
        takes_one_byte({kWhite, format}) ? letters(3) + 1 : costs.color_change + letters(4);
    if (is_mono(format)) {
      if (!is_color(device_) && device_.guess("mono_tile_zeros").is("kept")) costs.stencil->fixed += 12;
      costs.pixels = costs.stencil;
    } else {
      costs.pixels =
          TileCost{letters(4) + 5 + moving("DIM"), 8 * static_cast<int>(packed_size({1, 1}, format))};
    }
    return costs;
  }

  Commands translate(const DisplayList& list, Dialect) const override {
    Translator translator(device_, settings_, size());
    for (const Op& op : list) std::visit(translator, op);
    return translator.finish();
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
    return positioned_text(assembler.assemble({font_command(font), {"DM", {'O'}}, color_command(ink)}), "ETP",
                           baseline_offset(device_));
  }
};

class CharacterEmitter : public DigoleEmitter {
 public:
  using DigoleEmitter::DigoleEmitter;

  Costs costs(Dialect, PixelFormat, bool, PauseCost) const override { fail_unsupported(device_); }

  Commands translate(const DisplayList& list, Dialect) const override {
    constexpr int kSetCharacterAddress = 0x40;
    Commands out;
    const Overloaded add{
        [&](const op::Clear&) { out.push_back({"CL"}); },
        [&](const op::Text& text) {
          out.insert(out.end(), {{"TP", {text.pen.x, text.pen.y}}, {"TT", {}, text.codes}});
        },
        [&](const op::Character& character) {
          out.push_back({"MCD", {kSetCharacterAddress | character.slot << 3}});
          for (const uint8_t row : pack_dots(character.dots)) out.push_back({"MDT", {row}});
        },
        [&](const op::Raw& raw) { out.insert(out.end(), raw.commands.begin(), raw.commands.end()); },
        [&](const auto&) { fail_unsupported(device_); }};
    for (const Op& op : list) std::visit(add, op);
    if (!out.empty() && (out.back().name == "CL" || out.back().name == "MDT")) out.push_back({"TP", {0, 0}});
    return out;
  }

  /// 0 would end the text, and the controller repeats its custom characters from 8.
  uint8_t character_code(int slot) const override { return low_byte(slot == 0 ? 8 : slot); }

  std::optional<TextTemplate> text_template(const Assembler&, int, Ink) const override {
    return positioned_text({}, "TP", 0);
  }
};

}  // namespace

std::unique_ptr<Emitter> make_emitter(const Device& device, const Settings& settings) {
  if (!is_graphic(device)) return std::make_unique<CharacterEmitter>(device, settings);
  return std::make_unique<GraphicEmitter>(device, settings);
}

}  // namespace panelc::digole
