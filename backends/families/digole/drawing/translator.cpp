#include "backends/families/digole/drawing/translator.h"

#include "backends/families/digole/timing/drawing_time.h"

namespace panelc::digole {
namespace {

/// BGC takes rgb332 alone. Other colours get there by being copied from the foreground.
bool can_copy_to_background(const Device& device) {
  return firmware(device) >= kCopiesToBackground ||
         (firmware(device) >= kHasBackground && !is_modern(device));
}

class Translator {
 public:
  Translator(const Device& device, const Settings& settings, Size size)
      : device_(device), settings_(settings), size_(size) {
    forget();
  }

  void add(const Op& op) {
    if (!std::holds_alternative<op::Text>(op)) pen_.reset();
    std::visit(*this, op);
  }

  Commands finish() {
    // CL waits for another command.
    if (!out_.empty() && id_of(out_.back().name) == Id::kClear) out_.push_back({"TP", {0, 0}});
    return std::move(out_);
  }

  void operator()(const op::Clear& clear) {
    const bool direct = clear.ink.color == kBlack || has_backgrounds(device_, clear.ink.format);
    set_background(direct ? clear.ink : Ink{kBlack, clear.ink.format});
    out_.push_back({"CL"});
    // CL resets the mode, the font and the rotation.
    mode_ = kCopyMode;
    font_ = 0;
    if (settings_.quarter_turns != 0) turn();
    if (!direct) (*this)(op::Fill{Rect::of(size_), clear.ink});
  }

  void operator()(const op::Fill& fill) {
    set_color(fill.ink);
    const bool as_pixel = fill.area.area() == 1 && uses_pixel_command(device_);
    out_.push_back(as_pixel ? Command{"DP", {fill.area.x, fill.area.y}} : corners("FR", fill.area));
  }

  void operator()(const op::Outline& outline) {
    set_color(outline.ink);
    out_.push_back(corners("DR", outline.area));
  }

  void operator()(const op::Stencil& stencil) {
    // Either colour can be the background, if the bits are inverted to match.
    const bool swap = changes(stencil.clear, stencil.set) < changes(stencil.set, stencil.clear);
    const Rect area = Rect::at(stencil.origin, stencil.bits.size());
    if (tiles_keep_zeros(device_)) {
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
      (*this)(op::Stencil{pixels.origin, light, {kWhite, pixels.format}, {kBlack, pixels.format}});
      return;
    }
    picture("EDIM" + std::to_string(packed_size({1, 1}, pixels.format)),
            Rect::at(pixels.origin, pixels.image.size()), pack(pixels.image, pixels.format));
  }

  void operator()(const op::Text& text) {
    if (font_ != text.font) {
      out_.push_back(font_command(text.font));
      // Nobody knows whether a change of font moves the cursor.
      pen_.reset();
    }
    font_ = text.font;
    set_mode(kOverMode);
    set_color(text.ink);
    if (pen_ != text.pen) out_.push_back({"ETP", {text.pen.x, text.pen.y + baseline_offset(device_)}});
    out_.push_back({"TT", {}, text.codes});
    if (text.glyph_pixels > 0) out_.back().busy = text_time(text.glyph_pixels, device_);
    pen_ = text.keeps_pen ? std::optional(text.pen) : std::nullopt;
  }

  /// What the user's commands changed and CL would not reset, or would reset too late, is put back.
  void operator()(const op::Raw& raw) {
    out_.insert(out_.end(), raw.commands.begin(), raw.commands.end());
    const auto used = [&](Id id) {
      return std::ranges::any_of(raw.commands,
                                 [&](const Command& command) { return id_of(command.name) == id; });
    };
    if (used(Id::kTransparent)) out_.push_back({"TRANS", {0}});
    if (used(Id::kWindow)) out_.push_back({"RSTDW"});
    if (used(Id::kPattern)) out_.push_back({"SLP", {0xFF}});
    if (used(Id::kAlign)) out_.push_back({"ALIGN", {0}});
    if (used(Id::kPushUp)) out_.push_back({"PUSHT", {0}});
    if (used(Id::kMode)) out_.push_back({"DM", {kCopyMode}});
    if (used(Id::kDirection) || used(Id::kClear)) turn();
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
    font_ = mode_ = std::nullopt;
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
      out_.push_back({"BGC", color_command(ink).operands});
      return;
    }
    set_color(ink);
    out_.push_back({is_modern(device_) ? "FTOB" : "BGC"});
  }

  void set_mode(int mode) {
    if (mode_ != mode) out_.push_back({"DM", {mode}});
    mode_ = mode;
  }

  void picture(std::string name, const Rect& area, Bytes pixels) {
    set_mode(kCopyMode);
    out_.push_back({std::move(name), {area.x, area.y, area.width, area.height}, std::move(pixels)});
  }

  const Device& device_;
  const Settings& settings_;
  Size size_;
  Commands out_;

  // The module's state, where it is known.
  std::optional<Ink> color_;
  std::optional<Ink> background_;
  std::optional<int> font_;
  std::optional<int> mode_;
  std::optional<Point> pen_;
};

}  // namespace

Commands translate_graphics(const DisplayList& list, const Device& device, const Settings& settings,
                            Size size) {
  Translator translator(device, settings, size);
  for (const Op& op : list) translator.add(op);
  return translator.finish();
}

bool takes_one_byte(Ink ink) {
  return ink.color == kBlack || ink.format == PixelFormat::kRgb332 || is_mono(ink.format);
}

bool uses_pixel_command(const Device& device) {
  return is_modern(device);
}

Command color_command(Ink ink) {
  if (is_mono(ink.format)) return {"SC", {ink.color == kBlack ? 0 : 1}};
  if (takes_one_byte(ink)) return {"SC", {pack_color(ink.color, PixelFormat::kRgb332)[0]}};
  return {"ESC", {ink.color.r >> 2, ink.color.g >> 2, ink.color.b >> 2}};
}

// Fonts outside the four slots are known by their address.
Command font_command(int font) {
  return {font > 255 ? "SFF" : "SF", {font}};
}

bool has_backgrounds(const Device& device, PixelFormat format) {
  return is_color(device) && firmware(device) >= kHasBackground &&
         (format == PixelFormat::kRgb332 || can_copy_to_background(device));
}

int baseline_offset(const Device& device) {
  return device.guess("baseline").is("on") ? -1 : 0;
}

bool tiles_keep_zeros(const Device& device) {
  return !is_color(device) && device.guess("mono_tile_zeros").is("kept");
}

}  // namespace panelc::digole
