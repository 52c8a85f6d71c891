#include "core/gfx/smooth/coverage.h"

#include <cmath>

#include "core/gfx/pixel_format.h"

namespace panelc {
namespace {

// Distances are in this many parts of a pixel.
constexpr int kFine = 256;

/// In fine steps, of a step given in half pixels. A square root is exact on every processor.
int64_t fine_length(int64_t across, int64_t down) {
  return static_cast<int64_t>(std::sqrt((across * across + down * down) * (kFine * kFine / 4)));
}

/// Of a pixel whose centre lies `depth` inside the edge.
uint8_t coverage_at(int64_t depth) {
  return coverage_in_levels(static_cast<int>(std::clamp<int64_t>(depth + kFine / 2, 0, kFine)), kFine,
                            kShapeLevels);
}

/// Twice the area of the triangle, and positive if its corners go clockwise.
int64_t turn(Point a, Point b, Point c) {
  return int64_t{b.x - a.x} * (c.y - a.y) - int64_t{b.y - a.y} * (c.x - a.x);
}

/// From a point to the nearest of a straight piece of `length`. The points are in half pixels.
int64_t distance_to_piece(Point point, Point from, Point to, int64_t length) {
  const Point way = to - from;
  const auto onward = [&](Point step) { return int64_t{step.x} * way.x + int64_t{step.y} * way.y; };
  if (onward(point - from) <= 0) return fine_length(point.x - from.x, point.y - from.y);
  if (onward(point - to) >= 0) return fine_length(point.x - to.x, point.y - to.y);
  return std::abs(turn(from, to, point)) * (kFine * kFine / 4) / length;
}

void add_piece(Coverage& coverage, const Rect& area, Point from, Point to, int thickness) {
  // A pen of even width sits between pixels, so that a level line fills whole rows.
  const int shift = 1 - thickness % 2;
  const Point start{2 * from.x + shift, 2 * from.y + shift};
  const Point end{2 * to.x + shift, 2 * to.y + shift};
  const int64_t length = fine_length(end.x - start.x, end.y - start.y);
  for_each_point(Rect::spanning(from, to).inset(-thickness / 2).intersect(area), [&](int x, int y) {
    const int64_t distance = distance_to_piece({2 * x, 2 * y}, start, end, length);
    uint8_t& covered = coverage.at(x - area.x, y - area.y);
    covered = std::max(covered, coverage_at(thickness * kFine / 2 - distance));
  });
}

}  // namespace

Coverage coverage_of_rects(const std::vector<Rect>& rects, const Rect& area) {
  Coverage coverage(area.size());
  for (const Rect& rect : rects) coverage.fill(rect.moved(Point{} - area.origin()), 255);
  return coverage;
}

Coverage rounded_coverage(const Rect& outer, int radius, const Rect& area) {
  Coverage coverage = coverage_of_rects({outer}, area);
  if (outer.empty()) return coverage;
  const int diameter = std::min({2 * radius, outer.width, outer.height});
  const int side = (diameter + 1) / 2;
  for (const int left : {outer.x, outer.right() - side}) {
    for (const int top : {outer.y, outer.bottom() - side}) {
      for_each_point(Rect{left, top, side, side}.intersect(area), [&](int x, int y) {
        // In half pixels, from the centre of the corner's arc.
        const int across = diameter - 1 - 2 * std::min(x - outer.x, outer.last().x - x);
        const int down = diameter - 1 - 2 * std::min(y - outer.y, outer.last().y - y);
        coverage.at(x - area.x, y - area.y) = coverage_at(diameter * kFine / 2 - fine_length(across, down));
      });
    }
  }
  return coverage;
}

Coverage polyline_coverage(const std::vector<Point>& points, int thickness, const Rect& area) {
  Coverage coverage(area.size());
  for (size_t i = 1; i < points.size(); ++i) add_piece(coverage, area, points[i - 1], points[i], thickness);
  return coverage;
}

Coverage triangle_coverage(Point a, Point b, Point c, const Rect& area) {
  Coverage coverage = polyline_coverage({a, b, c, a}, 1, area);
  for_each_point(area, [&](int x, int y) {
    const auto [least, most] = std::minmax({turn(a, b, {x, y}), turn(b, c, {x, y}), turn(c, a, {x, y})});
    if (least > 0 || most < 0) coverage.at(x - area.x, y - area.y) = 255;
  });
  return coverage;
}

}  // namespace panelc
