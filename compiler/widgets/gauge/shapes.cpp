#include "compiler/widgets/gauge/shapes.h"

#include <cmath>

#include "compiler/scene/shading/translucent.h"
#include "core/gfx/shapes.h"

namespace panelc {
namespace {

int64_t along_way(Point way, Point point) {
  return int64_t{way.x} * point.x + int64_t{way.y} * point.y;
}

int cover_at_distance(int64_t distance, const GaugePen& pen) {
  if (!pen.is_smooth) return distance < pen.radius ? kSixteenths : 0;
  return static_cast<int>(std::clamp<int64_t>(pen.radius + kHalfPixel - distance, 0, kSixteenths));
}

/// Within 3%, which is as good as firmware knows it. A hard line of one pixel goes by its longer side, so
/// that it has one pixel for each step along that.
int stroke_length(Point way, const GaugePen& pen) {
  const int longer = std::max(std::abs(way.x), std::abs(way.y));
  const int shorter = std::min(std::abs(way.x), std::abs(way.y));
  if (!pen.is_smooth && pen.radius == kHalfPixel) return longer;
  return std::max(longer, longer - longer / 8 + shorter / 2);
}

}  // namespace

int GaugePen::disc_cover(Point point) const {
  // A square root is exact on every processor.
  return cover_at_distance(static_cast<int64_t>(std::sqrt(along_way(point, point))), *this);
}

int GaugePen::stroke_cover(Point point, Point from, Point to) const {
  if (from == to) return disc_cover(point - from);
  const Point way = to - from;
  const int64_t side = side_of_way(way, point - from);
  // Where a hard edge runs through centres, one side takes them and the other does not.
  const int64_t away = side < 0 && !is_smooth ? -side - 1 : std::abs(side);
  const int band = cover_at_distance(away / stroke_length(way, *this), *this);
  if (along_way(way, point - from) <= 0) return std::min(band, disc_cover(point - from));
  if (along_way(way, point - to) >= 0) return std::min(band, disc_cover(point - to));
  return band;
}

int RingSector::cover(Point point) const {
  const int hole = middle > pen.radius ? GaugePen{middle - pen.radius, pen.is_smooth}.disc_cover(point) : 0;
  const int ring = GaugePen{middle + pen.radius, pen.is_smooth}.disc_cover(point) - hole;
  if (ring == 0) return 0;
  const bool is_past_first = side_of_way(first, point) >= 0;
  const bool is_before_last = side_of_way(last, point) < 0;
  const bool is_between = is_over_half ? is_past_first || is_before_last : is_past_first && is_before_last;
  if (has_round_ends) {
    if (is_between) return ring;
    return std::min(ring, std::max(pen.disc_cover(point - first), pen.disc_cover(point - last)));
  }
  // A flat end softens the pixels that it passes through, on either side.
  const auto softening = [&](Point end, bool is_inside) {
    if (!pen.is_smooth || along_way(end, point) <= 0) return 0;
    const int beyond = cover_at_distance(std::abs(side_of_way(end, point)) / middle, {0, true});
    return is_inside ? -beyond : beyond;
  };
  const int share =
      (is_between ? kSixteenths : 0) + softening(first, is_past_first) + softening(last, is_before_last);
  return ring * std::clamp(share, 0, kSixteenths) / kSixteenths;
}

std::vector<Rect> Stain::rectangles() const {
  std::vector<Rect> solid = mask_rects(alphas.map([](uint8_t alpha) -> uint8_t { return alpha > 128; }));
  for (Rect& rectangle : solid) rectangle = rectangle.moved(origin);
  return solid;
}

Marks Stain::marks(const Location& where, Rgb color, PixelFormat format) const {
  const auto with_color = [&](uint8_t alpha) { return Rgba{color.r, color.g, color.b, alpha}; };
  return {{where, mark::Picture{.origin = origin,
                                .pixels = Image(alphas.size(), color),
                                .covered = alphas.map([](uint8_t alpha) -> uint8_t { return alpha > 0; }),
                                .format = format,
                                .source = std::make_shared<const RgbaImage>(alphas.map(with_color)),
                                .is_drawn = true}}};
}

void add_stains(SceneBuilder& builder, const Spot& spot, const std::vector<std::pair<Stain, Rgb>>& stains) {
  if (stains.empty()) return;
  if (!has_smooth_edges(builder, spot)) {
    for (const auto& [stain, color] : stains) builder.add_shape(spot, stain.rectangles(), color);
    return;
  }
  RgbaImage pixels(stains.front().first.alphas.size());
  for (const auto& [stain, color] : stains) {
    std::ranges::transform(stain.alphas, pixels, pixels.begin(), [&, top = color](int alpha, Rgba below) {
      if (alpha == 0) return below;
      const int both = std::min(alpha + below.a, kOpaque);
      const Rgb mixed = blend(below.rgb(), top, alpha * kOpaque / both, builder.backend().settings().format);
      return Rgba{mixed.r, mixed.g, mixed.b, low_byte(both)};
    });
  }
  // Fewer levels pack into less flash.
  for (Rgba& pixel : pixels) pixel.a = coverage_in_levels(pixel.a, kOpaque, kShapeLevels);
  if (auto sprite = drawn_sprite(pixels, stains.front().first.origin))
    builder.add_mark(spot, std::move(*sprite));
}

bool has_smooth_edges(SceneBuilder& builder, const Spot& spot) {
  return builder.library().smoothing().applies(spot.item->box.smooth);
}

}  // namespace panelc
