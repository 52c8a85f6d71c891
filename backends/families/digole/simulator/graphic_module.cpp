#include "backends/families/digole/simulator/graphic_module.h"

#include <utility>

#include "backends/families/digole/simulator/panels.h"
#include "core/gfx/shapes.h"

namespace panelc::digole {
namespace {

/// The panel has six bits a channel. A colour that rgb565 can hold is shown as rgb565 shows it, so that a
/// fill and a tile of one picture match in previews as they do on the glass.
Rgb true_color(Channels levels) {
  for (int& level : levels) level = std::min(level, 63);
  const auto fits_five_bits = [](int level) { return (level & 1) == level >> 5; };
  if (!fits_five_bits(levels[0]) || !fits_five_bits(levels[2])) {
    return from_levels(levels, PixelFormat::kRgb666);
  }
  return from_levels({levels[0] >> 1, levels[1], levels[2] >> 1}, PixelFormat::kRgb565);
}

/// The first four operands as a corner and a size.
Rect area_of(const std::vector<int>& n) {
  return {n[0], n[1], n[2], n[3]};
}

}  // namespace

Image GraphicModule::screen() const {
  if (!lit()) return Image(device_.size);
  const Image& shown = held_ ? *held_ : canvas_.pixels();
  return inverted_ ? shown.map([](Rgb color) { return Rgb::unpack(~color.packed()); }) : shown;
}

void GraphicModule::reset_panel() {
  color_ = kWhite;
  background_ = kBlack;
  transparent_ = inverted_ = false;
  alignment_ = 0;
  held_.reset();
  clear();
}

void GraphicModule::show_page_bitmap(ByteView bytes) {
  const size_t size = packed_size(device_.size, PixelFormat::kMonoPages);
  if (bytes.size() < size) {
    violate(own_violation("short-bitmap"), fmt::format("a start screen bitmap has {} bytes", size));
    return;
  }
  const PackOrder order{.reverse_bits = guess("start_page_top").is("msb")};
  paint({}, unpack(bytes, device_.size, PixelFormat::kMonoPages, order));
}

void GraphicModule::draw(Id id, const Command& command) {
  const std::vector<int>& n = command.operands;
  const bool only_state = set_state(id, n);
  last_was_clear_ = id == Id::kClear;
  if (only_state) return;
  turn_unused_ = false;
  if (const auto format = picture_format(id)) draw_picture(command, *format);
  switch (id) {
    case Id::kRectangle:
    case Id::kFillRectangle: draw_rectangle(id, command); break;
    case Id::kPixel:
      check_on_screen({n[0], n[1], 1, 1}, command);
      canvas_.plot({n[0], n[1]}, color_);
      break;
    case Id::kLine: draw_line({n[0], n[1]}, {n[2], n[3]}); break;
    case Id::kLineTo: draw_line(pen(), {n[0], n[1]}); break;
    case Id::kLineBy: draw_line(pen(), pen() + Point{n[0], n[1]}); break;
    case Id::kCircle: draw_circle({n[0], n[1]}, n[2], n[3] != 0); break;
    case Id::kClearWindow: clear_window(); break;
    case Id::kMoveArea: move_area(area_of(n).moved(canvas_.window.origin()), {n[4], n[5]}); break;
    case Id::kVideo: play_video(command); break;
    case Id::kText: write_text(command.payload); break;
    case Id::kPushUp:
      if (n[0] != 0) violate_not_simulated(command);
      break;
    case Id::kCellCursor: move_to_cell({n[0], n[1]}); break;
    case Id::kNextLine: next_line(); break;
    case Id::kOffsetCursor: offset_cursor({n[0], n[1]}); break;
    case Id::kBackToCharacter: cursor_ = last_character_; break;
    default: break;
  }
}

bool GraphicModule::set_state(Id id, const std::vector<int>& n) {
  switch (id) {
    case Id::kColor: color_ = short_color(n[0]); break;
    case Id::kTrueColor: color_ = true_color({n[0], n[1], n[2]}); break;
    case Id::kBackground: background_ = n.empty() ? color_ : short_color(n[0]); break;
    case Id::kColorToBackground: background_ = color_; break;
    case Id::kGraphicCursor: pen() = {n[0], n[1]}; break;
    case Id::kTextCursor: cursor_ = {n[0], n[1]}; break;
    case Id::kMode: canvas_.mode = static_cast<char>(n[0]); break;
    case Id::kFont: font_ = {.number = n[0]}; break;
    case Id::kChipFont: font_ = {.by_address = true, .number = n[0]}; break;
    case Id::kClear:
      if (canvas_.turns() != 0 && turn_unused_) {
        violate(own_violation("lost-rotation"), "CL undoes the SD before it; send SD after CL");
      }
      clear();
      break;
    case Id::kDirection: turn(n[0]); break;
    case Id::kPattern: canvas_.pattern = low_byte(n[0]); break;
    case Id::kAlign: alignment_ = std::min(n[0], 2); break;
    case Id::kTransparent: transparent_ = n[0] != 0; break;
    case Id::kWindow: canvas_.window = area_of(n); break;
    case Id::kResetWindow: canvas_.window = Rect::of(canvas_.size()); break;
    case Id::kInvert: inverted_ = n[0] != 0; break;
    case Id::kRefresh: set_refresh(n[0]); break;
    default: return false;
  }
  return true;
}

Rgb GraphicModule::short_color(int value) const {
  if (is_color(device_)) return unpack_color(Bytes{low_byte(value)}, PixelFormat::kRgb332);
  return value != 0 ? kWhite : kBlack;
}

void GraphicModule::clear() {
  canvas_.clear(background_);
  font_ = {};
  move_to_cell({});
  last_character_ = cursor_;
  old_pen_ = {};
}

void GraphicModule::turn(int quarter_turns) {
  const Rect window = canvas_.window;
  canvas_.turn(quarter_turns);
  if (window_stays_unturned(device_)) canvas_.window = window;
  // A screen that starts with CL and SD has them in the right order, even if it then draws nothing.
  turn_unused_ = !last_was_clear_;
}

void GraphicModule::set_refresh(int mode) {
  constexpr int kByItself = 1;
  constexpr int kNow = 2;
  if (mode == kByItself || (mode == kNow && !held_)) {
    held_.reset();
  } else {
    held_ = canvas_.pixels();
  }
}

void GraphicModule::check_on_screen(const Rect& area, const Command& command) {
  if (Rect::of(canvas_.size()).contains(area)) return;
  violate(common_violation("off-screen"),
          fmt::format("{} reaches outside the {} screen", command.name, to_string(canvas_.size())));
}

void GraphicModule::draw_line(Point from, Point to) {
  for (const Point point : line_points(from, to)) canvas_.plot_patterned(point, color_);
  pen() = to;
}

void GraphicModule::draw_rectangle(Id id, const Command& command) {
  const std::vector<int>& n = command.operands;
  const Rect area = Rect::spanning({n[0], n[1]}, {n[2], n[3]});
  check_on_screen(area, command);
  const std::vector<Rect> rectangles = id == Id::kFillRectangle ? std::vector{area} : frame_rects(area, 1);
  for (const Rect& rectangle : rectangles) {
    canvas_.fill_patterned(rectangle.intersect(Rect::of(canvas_.size())), color_);
  }
  pen() = {n[2], n[3]};
}

void GraphicModule::draw_circle(Point centre, int radius, bool filled) {
  pen() = centre;
  for (const Rect& run : ring_rects(centre, radius, filled ? radius + 1 : 1)) canvas_.fill(run, color_);
}

void GraphicModule::clear_window() {
  const char mode = std::exchange(canvas_.mode, kCopyMode);
  canvas_.fill(Rect::of(canvas_.window.size()), background_);
  canvas_.mode = mode;
}

// The manual does not say what is left behind. Here it is the old pixels.
void GraphicModule::move_area(const Rect& area, Point by) {
  Canvas before = canvas_;
  for_each_point(area.intersect(Rect::of(canvas_.size())), [&](int x, int y) {
    if (Rgb* const pixel = canvas_.at(Point{x, y} + by)) *pixel = *before.at({x, y});
  });
}

void GraphicModule::paint(Point origin, const Image& image) {
  for_each_point(image.bounds(), [&](int x, int y) {
    if (Rgb* const pixel = canvas_.at(origin + Point{x, y})) *pixel = image.at(x, y);
  });
}

void GraphicModule::draw_picture(const Command& command, PixelFormat format) {
  const Rect area = area_of(command.operands);
  check_on_screen(area, command);
  const Image image = unpack(command.payload, area.size(), format);
  const bool one_bit = is_mono(format);
  bool paints_zeros = !transparent_;
  if (one_bit) {
    paints_zeros = canvas_.mode == kCopyMode && (is_color(device_) || guess("mono_tile_zeros").is("cleared"));
  }
  const char mode = canvas_.mode;
  if (!one_bit && firmware(device_) < kPicturesTakeModes) canvas_.mode = kCopyMode;
  for_each_point(image.bounds(), [&](int x, int y) {
    const Rgb color = image.at(x, y);
    const Point point = area.origin() + Point{x, y};
    if (color != kBlack) {
      canvas_.put(point, one_bit ? color_ : color);
    } else if (paints_zeros) {
      canvas_.put(point, one_bit ? background_ : color);
    }
  });
  canvas_.mode = mode;
}

// Only the last whole frame stays to be seen.
void GraphicModule::play_video(const Command& command) {
  const Rect area = area_of(command.operands);
  check_on_screen(area, command);
  const bool deep = command.operands[4] != 0;
  const PixelFormat format = deep ? PixelFormat::kRgb666 : PixelFormat::kRgb565;
  const ByteView frames = command.payload;
  const size_t size = packed_size(area.size(), format);
  if (size == 0 || frames.size() < size) return;
  Bytes last = to_bytes(frames.subspan((frames.size() / size - 1) * size, size));
  if (deep) {
    // Unlike those of EDIM3, its six bits are at the top of each byte.
    for (uint8_t& byte : last) byte >>= 2;
  }
  paint(area.origin(), unpack(last, area.size(), format));
}

std::unique_ptr<Simulator> make_graphic_module(const Device& device) {
  return std::make_unique<GraphicModule>(device);
}

}  // namespace panelc::digole
