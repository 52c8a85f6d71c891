// The shapes that gauges draw, defined pixel by pixel with roots and divisions, and with no regard for speed.
// runtime/widgets/shapes must come to the same pixels in its own way, which every build checks. Tracks and
// ticks are drawn with these too, so that their edges meet those of what moves over them.
//
// Places and lengths count sixteenths of a pixel, and so does a cover: how much of a pixel a shape takes.
#pragma once

#include "compiler/scene/builder/scene_builder.h"
#include "core/gfx/smooth/coverage.h"

namespace panelc {

inline constexpr int kSixteenths = 16;
inline constexpr int kHalfPixel = kSixteenths / 2;

inline Point centre_of_pixel(Point pixel) {
  return {pixel.x * kSixteenths + kHalfPixel, pixel.y * kSixteenths + kHalfPixel};
}

/// A round pen.
struct GaugePen {
  int radius = kHalfPixel;
  bool is_smooth = false;

  /// Of a pixel whose centre is at `point`, where the pen stands at 0, 0.
  int disc_cover(Point point) const;
  int stroke_cover(Point point, Point from, Point to) const;
};

/// Part of a ring around 0, 0, as wide as its pen.
struct RingSector {
  GaugePen pen;
  int middle = 0;  ///< The radius on which the pen runs, clockwise from `first` to `last`.
  Point first;
  Point last;
  bool is_over_half = false;
  bool has_round_ends = false;

  int cover(Point point) const;
};

/// Positive where `point` lies clockwise of `way`.
inline int64_t side_of_way(Point way, Point point) {
  return int64_t{way.x} * point.y - int64_t{way.y} * point.x;
}

inline uint8_t alpha_of_cover(int cover) {
  return low_byte(std::min(cover * 16, kOpaque));
}

/// Some pixels of the panel, each with an alpha.
struct Stain {
  Point origin;
  Coverage alphas;

  /// cover_at(point) gets the centre of each pixel of `area`, counted from the corner of the pixel `zero`.
  template <typename CoverAt>
  static Stain of(const Rect& area, Point zero, CoverAt cover_at) {
    Stain stain{area.origin(), Coverage(area.size())};
    for_each_point(area, [&](int x, int y) {
      stain.alphas.at(x - area.x, y - area.y) = alpha_of_cover(cover_at(centre_of_pixel(Point{x, y} - zero)));
    });
    return stain;
  }

  /// Those that are more than half covered.
  std::vector<Rect> rectangles() const;

  /// As what a widget shows.
  Marks marks(const Location& where, Rgb color, PixelFormat format) const;
};

/// Adds stains of one area as a fixed item. Where two meet within a pixel, nothing shows through between
/// them.
void add_stains(SceneBuilder& builder, const Spot& spot, const std::vector<std::pair<Stain, Rgb>>& stains);

bool has_smooth_edges(SceneBuilder& builder, const Spot& spot);

/// For Widget::inks.
inline Rgba gauge_ink(Rgb color, bool blends) {
  return {color.r, color.g, color.b, low_byte(blends ? kOpaque / 2 : kOpaque)};
}

}  // namespace panelc
