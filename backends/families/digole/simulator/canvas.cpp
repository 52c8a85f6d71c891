#include "backends/families/digole/simulator/canvas.h"

namespace panelc::digole {

void Canvas::turn(int quarter_turns) {
  for (; turns_ != (quarter_turns & 3); turns_ = (turns_ + 1) & 3) {
    // The window stays where it is on the glass.
    window = {window.y, size().width - window.right(), window.height, window.width};
  }
}

void Canvas::clear(Rgb color) {
  pixels_.fill(pixels_.bounds(), color);
  turns_ = phase_ = 0;
  window = pixels_.bounds();
  mode = kCopyMode;
  pattern = 0xFF;
}

Rgb* Canvas::at(Point point) {
  if (!Rect::of(size()).contains(point)) return nullptr;
  const Point last = pixels_.bounds().last();
  switch (turns_) {
    case 1: return &pixels_.at(last.x - point.y, point.x);
    case 2: return &pixels_.at(last - point);
    case 3: return &pixels_.at(point.y, last.y - point.x);
    default: return &pixels_.at(point);
  }
}

void Canvas::put(Point point, Rgb color) {
  Rgb* const pixel = at(point);
  if (!pixel) return;
  switch (mode) {
    case '|': *pixel = Rgb::unpack(pixel->packed() | color.packed()); break;
    case '&': *pixel = Rgb::unpack(pixel->packed() & color.packed()); break;
    case '^': *pixel = Rgb::unpack(pixel->packed() ^ color.packed()); break;
    case '!':
    case '~': *pixel = Rgb::unpack(~pixel->packed()); break;
    default: *pixel = color;
  }
}

void Canvas::plot(Point point, Rgb color) {
  if (Rect::of(window.size()).contains(point)) put(point + window.origin(), color);
}

void Canvas::fill(const Rect& area, Rgb color) {
  const Rect inside = area.intersect(Rect::of(window.size()));
  // Most of what a build checks is such fills.
  if (mode == kCopyMode && turns_ == 0) {
    pixels_.fill(inside.moved(window.origin()).intersect(pixels_.bounds()), color);
    return;
  }
  for_each_point(inside, [&](int x, int y) { plot({x, y}, color); });
}

void Canvas::plot_patterned(Point point, Rgb color) {
  if (pattern << phase_ & 0x80) plot(point, color);
  phase_ = (phase_ + 1) % 8;
}

void Canvas::fill_patterned(const Rect& area, Rgb color) {
  if (pattern != 0xFF) {
    for_each_point(area, [&](int x, int y) { plot_patterned({x, y}, color); });
    return;
  }
  fill(area, color);
  phase_ = (phase_ + area.area()) % 8;
}

}  // namespace panelc::digole
