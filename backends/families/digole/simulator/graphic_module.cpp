#include <utility>

#include "backends/families/digole/drawing/builtin_fonts.h"
#include "backends/families/digole/memory_map.h"
#include "backends/families/digole/simulator/canvas.h"
#include "backends/families/digole/simulator/module.h"
#include "backends/families/digole/simulator/panels.h"
#include "core/gfx/shapes.h"
#include "fonts/formats/u8g.h"

namespace panelc::digole {
namespace {

/// The panel has six bits a channel. A colour that rgb565 can hold is shown as rgb565 shows it, so that a
/// fill and a tile of one picture match in previews as they do on the glass.
Rgb true_color(Channels levels) {
  for (int& level : levels) level = std::min(level, 63);
  const auto fits_five_bits = [](int level) { return (level & 1) == level >> 5; };
  if (!fits_five_bits(levels[0]) || !fits_five_bits(levels[2]))
    return from_levels(levels, PixelFormat::kRgb666);
  return from_levels({levels[0] >> 1, levels[1], levels[2] >> 1}, PixelFormat::kRgb565);
}

class GraphicModule : public Module {
 public:
  using Module::Module;

  Image screen() const override {
    if (!lit()) return Image(device_.size);
    const Image& shown = held_ ? *held_ : canvas_.pixels();
    return inverted_ ? shown.map([](Rgb color) { return Rgb::unpack(~color.packed()); }) : shown;
  }

 private:
  void reset_panel() override {
    color_ = kWhite;
    background_ = kBlack;
    transparent_ = inverted_ = false;
    held_.reset();
    clear();
  }

  Point cursor() const override { return firmware(device_) < kOneCursor ? old_pen_ : cursor_; }

  /// The cursor of graphics.
  Point& pen() { return firmware(device_) < kOneCursor ? old_pen_ : cursor_; }

  void show_page_bitmap(ByteView bytes) override {
    const size_t size = packed_size(device_.size, PixelFormat::kMonoPages);
    if (bytes.size() < size)
      return violate(own_violation("short-bitmap"), fmt::format("a start screen bitmap has {} bytes", size));
    paint({}, unpack(bytes, device_.size, PixelFormat::kMonoPages,
                     {.reverse_bits = guess("start_page_top").is("msb")}));
  }

  void clear() {
    canvas_.clear(background_);
    font_id_ = 0;
    constexpr int kDefaultFontAscent = 11;
    cursor_ = last_character_ = {0, kDefaultFontAscent};
    old_pen_ = {};
  }

  void draw(const Command& command) override {
    set_state(command) || draw_shape(command) || draw_picture(command) || write(command);
  }

  Rgb short_color(int value) const {
    return is_color(device_) ? unpack_color(Bytes{low_byte(value)}, PixelFormat::kRgb332)
           : value != 0      ? kWhite
                             : kBlack;
  }

  bool set_state(const Command& command) {
    const std::string_view name = command.name;
    const std::vector<int>& n = command.operands;
    if (name == "SC") {
      color_ = short_color(n[0]);
    } else if (name == "ESC") {
      color_ = true_color({n[0], n[1], n[2]});
    } else if (name == "BGC" || name == "FTOB") {
      background_ = n.empty() ? color_ : short_color(n[0]);
    } else if (name == "GP" || name == "ETP") {
      (name == "GP" ? pen() : cursor_) = {n[0], n[1]};
    } else if (name == "DM") {
      canvas_.mode = static_cast<char>(n[0]);
    } else if (name == "SF" || name == "SFF") {
      font_id_ = name == "SF" ? n[0] : -1 - n[0];
    } else if (name == "CL") {
      if (canvas_.turns() != 0 && !drew_turned_)
        violate(own_violation("lost-rotation"), "CL undoes the SD before it; send SD after CL");
      clear();
    } else if (name == "SD") {
      const Rect window = canvas_.window;
      canvas_.turn(n[0]);
      if (window_stays_unturned(device_)) canvas_.window = window;
      drew_turned_ = last_was_clear_;
    } else if (name == "SLP") {
      canvas_.pattern = low_byte(n[0]);
    } else if (name == "TRANS") {
      transparent_ = n[0] != 0;
    } else if (name == "DWWIN" || name == "RSTDW") {
      canvas_.window = n.empty() ? Rect::of(canvas_.size()) : Rect{n[0], n[1], n[2], n[3]};
    } else if (name == "INV") {
      inverted_ = n[0] != 0;
    } else if (name == "FS") {
      held_ = n[0] == 1 || (n[0] == 2 && !held_) ? std::nullopt : std::optional(canvas_.pixels());
    } else {
      drew_turned_ = true;
      last_was_clear_ = false;
      return false;
    }
    last_was_clear_ = name == "CL";
    return true;
  }

  void check_on_screen(const Rect& area, const Command& command) {
    if (Rect::of(canvas_.size()).contains(area)) return;
    violate(common_violation("off-screen"),
            fmt::format("{} reaches outside the {} screen", command.name, to_string(canvas_.size())));
  }

  void line(Point from, Point to) {
    for (const Point point : line_points(from, to)) canvas_.plot_patterned(point, color_);
    pen() = to;
  }

  bool draw_shape(const Command& command) {
    const std::string_view name = command.name;
    const std::vector<int>& n = command.operands;
    if (name == "FR" || name == "DR") {
      const Rect area = Rect::spanning({n[0], n[1]}, {n[2], n[3]});
      check_on_screen(area, command);
      for (const Rect& part : name == "FR" ? std::vector{area} : frame_rects(area, 1)) {
        for_each_point(part.intersect(Rect::of(canvas_.size())), [&](int x, int y) {
          canvas_.plot_patterned({x, y}, color_);
        });
      }
      pen() = {n[2], n[3]};
    } else if (name == "DP") {
      check_on_screen({n[0], n[1], 1, 1}, command);
      canvas_.plot({n[0], n[1]}, color_);
    } else if (name == "LN") {
      line({n[0], n[1]}, {n[2], n[3]});
    } else if (name == "LT" || name == "LTR") {
      line(pen(), Point{n[0], n[1]} + (name == "LT" ? Point{} : pen()));
    } else if (name == "CC") {
      pen() = {n[0], n[1]};
      for (const Rect& part : ring_rects(pen(), n[2], n[3] != 0 ? n[2] + 1 : 1)) canvas_.fill(part, color_);
    } else if (name == "WINCL") {
      const char mode = std::exchange(canvas_.mode, 'C');
      canvas_.fill(Rect::of(canvas_.window.size()), background_);
      canvas_.mode = mode;
    } else if (name == "MA") {
      move_area(Rect{n[0], n[1], n[2], n[3]}.moved(canvas_.window.origin()), {n[4], n[5]});
    } else {
      return false;
    }
    return true;
  }

  /// The manual does not say what is left behind. Here it is the old pixels.
  void move_area(const Rect& area, Point by) {
    Canvas before = canvas_;
    for_each_point(area.intersect(Rect::of(canvas_.size())), [&](int x, int y) {
      if (Rgb* const target = canvas_.at(Point{x, y} + by)) *target = *before.at({x, y});
    });
  }

  /// Overwrites, whatever the mode.
  void paint(Point origin, const Image& image) {
    for_each_point(image.bounds(), [&](int x, int y) {
      if (Rgb* const pixel = canvas_.at(origin + Point{x, y})) *pixel = image.at(x, y);
    });
  }

  bool draw_picture(const Command& command) {
    const auto format = picture_format(command.name);
    if (!format && command.name != "VIDEO") return false;
    const std::vector<int>& n = command.operands;
    const Rect area{n[0], n[1], n[2], n[3]};
    check_on_screen(area, command);
    if (!format) {
      play_video(area, n[4] != 0, command.payload);
      return true;
    }
    const Image image = unpack(command.payload, area.size(), *format);
    const bool bits = is_mono(*format);
    const bool paints_zeros =
        bits && canvas_.mode == 'C' && (is_color(device_) || guess("mono_tile_zeros").is("cleared"));
    const char mode = std::exchange(canvas_.mode, bits || firmware(device_) >= 40 ? canvas_.mode : 'C');
    for_each_point(image.bounds(), [&](int x, int y) {
      const Rgb color = image.at(x, y);
      const Point point = area.origin() + Point{x, y};
      if (color != kBlack) {
        canvas_.put(point, bits ? color_ : color);
      } else if (bits ? paints_zeros : !transparent_) {
        canvas_.put(point, bits ? background_ : color);
      }
    });
    canvas_.mode = mode;
    return true;
  }

  /// Only the last whole frame stays to be seen.
  void play_video(const Rect& area, bool deep, ByteView frames) {
    const PixelFormat format = deep ? PixelFormat::kRgb666 : PixelFormat::kRgb565;
    const size_t size = packed_size(area.size(), format);
    if (size == 0 || frames.size() < size) return;
    Bytes last = to_bytes(frames.subspan((frames.size() / size - 1) * size, size));
    for (uint8_t& byte : last) byte >>= deep ? 2 : 0;
    paint(area.origin(), unpack(last, area.size(), format));
  }

  U8gFont load_font() {
    const int slot = font_id_ - kFirstUserFont;
    if (font_id_ >= 0 && (slot < 0 || slot >= kFontSlots)) {
      const BuiltinFont* const builtin = find_builtin_font(std::to_string(font_id_));
      const BuiltinFont& font = builtin ? *builtin : *find_builtin_font("0");
      if (!builtin)
        violate(own_violation("no-font"), fmt::format("there is no font {}; the default is shown", font_id_));
      return {font.glyphs, font.box, font.line, font.line};
    }
    const int address = font_id_ < 0 ? -1 - font_id_ : slot_address(device_, slot);
    try {
      return read_u8g(ByteView(flash()).subspan(std::min(address, count_of(flash()))));
    } catch (const Error&) {
      violate(own_violation("no-font"),
              fmt::format("no font is stored at address {}; upload the bundle first", address));
      return {};
    }
  }

  const U8gFont& font() {
    if (std::exchange(fonts_generation_, flash_generation()) != flash_generation()) fonts_.clear();
    if (!fonts_.contains(font_id_)) fonts_[font_id_] = load_font();
    return fonts_[font_id_];
  }

  bool write(const Command& command) {
    const std::vector<int>& n = command.operands;
    if (command.name == "TT") {
      for (const uint8_t code : command.payload) write_character(font(), code);
    } else if (command.name == "TP") {
      // Mostly sent to set CL going, which is no reason to read a font.
      if (font_id_ == 0) {
        cursor_ = {8 * n[0], 13 * n[1] + 11};
      } else {
        cursor_ = {n[0] * text_advance(font().glyphs, U" "),
                   n[1] * font().text.height() + font().text.ascent};
      }
    } else if (command.name == "TRT") {
      cursor_ = {0, cursor_.y + font().text.height()};
    } else if (command.name == "ETO") {
      if (firmware(device_) < 37 && (n[0] < 0 || n[1] < 0))
        violate(own_violation("refused"), "negative ETO is broken before firmware 3.7");
      cursor_ = cursor_ + Point{n[0], n[1]};
    } else if (command.name == "ETB") {
      cursor_ = last_character_;
    } else {
      return false;
    }
    return true;
  }

  void write_character(const U8gFont& font, uint8_t code) {
    if (code == '\n') cursor_.y += font.text.height();
    if (code == '\r') cursor_.x = 0;
    const auto found = font.glyphs.find(code);
    if (code == '\n' || code == '\r' || found == font.glyphs.end()) return;
    if (code >= 128 && guess("high_codes").is("blank")) return;
    const Glyph& glyph = found->second;
    const int room = canvas_.window.width - cursor_.x;
    if (glyph.advance > room || (font.box.width > room && guess("text_wrap").is("font_box"))) {
      cursor_ = {0, cursor_.y + font.text.height()};
    }
    const Point pen = cursor_ + Point{0, guess("baseline").is("on")};
    if (canvas_.mode == 'C')
      canvas_.fill({pen.x, pen.y - font.text.ascent, glyph.advance, font.text.height()}, background_);
    for_each_point(glyph.ink.bounds(), [&](int x, int y) {
      if (glyph.ink.at(x, y)) canvas_.plot(glyph.bounds(pen).origin() + Point{x, y}, color_);
    });
    last_character_ = cursor_;
    cursor_.x += glyph.advance;
  }

  Canvas canvas_{device_.size};
  std::optional<Image> held_;  ///< What stays on the glass while refreshing is off.
  Rgb color_{};
  Rgb background_{};
  bool transparent_ = false;
  bool inverted_ = false;
  bool drew_turned_ = true;
  bool last_was_clear_ = false;
  Point cursor_;
  Point old_pen_;
  Point last_character_;
  int font_id_ = 0;  ///< Below 0 it is -1 less an address.
  std::map<int, U8gFont> fonts_;
  int fonts_generation_ = 0;
};

}  // namespace

std::unique_ptr<Simulator> make_graphic_module(const Device& device) {
  return std::make_unique<GraphicModule>(device);
}

}  // namespace panelc::digole
