#pragma once

#include "backends/families/digole/protocol/commands.h"
#include "core/gfx/image.h"

namespace panelc::digole {

/// A graphic module's pixels, and the state that decides how drawing reaches them.
class Canvas {
 public:
  explicit Canvas(Size size) : pixels_(size), window(Rect::of(size)) {}

  const Image& pixels() const { return pixels_; }

  /// After rotation.
  Size size() const { return turns_ % 2 == 1 ? pixels_.size().transposed() : pixels_.size(); }
  int turns() const { return turns_; }
  void turn(int quarter_turns);

  /// Fills the panel and resets the rotation, mode, window and pattern.
  void clear(Rgb color);

  /// A pixel of the turned panel, or null outside it.
  Rgb* at(Point point);

  /// Draws through the mode, ignoring the window, as pictures do.
  void put(Point point, Rgb color);

  /// Draws through the mode, relative to the window and within it.
  void plot(Point point, Rgb color);
  void fill(const Rect& area, Rgb color);

  /// As plot(), but only where the line pattern has a 1. The pattern runs on from one shape to the next.
  void plot_patterned(Point point, Rgb color);
  void fill_patterned(const Rect& area, Rgb color);

 private:
  Image pixels_;
  int turns_ = 0;
  int phase_ = 0;

 public:
  Rect window;
  char mode = kCopyMode;
  uint8_t pattern = 0xFF;
};

}  // namespace panelc::digole
