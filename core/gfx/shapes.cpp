#include "core/gfx/shapes.h"

#include <cmath>
#include <cstdlib>
#include <map>

namespace panelc {
namespace {

/// How far the disc reaches to each side in row `dy`, or -1 in a row that it misses.
int reach(int radius, int dy) {
  // r(r + 1) stands for (r + 1/2)^2, which avoids a lone pixel at each of the four poles.
  const int room = radius * (radius + 1) - dy * dy;
  return radius < 0 || room < 0 ? -1 : static_cast<int>(std::sqrt(room));
}

/// Adds a rectangle, or grows one that it continues. A hollow shape has two sides, so two are tried.
void extend(std::vector<Rect>& rects, const Rect& rect) {
  for (size_t back = 1; back <= std::min<size_t>(rects.size(), 2); ++back) {
    Rect& earlier = rects[rects.size() - back];
    const Rect both = earlier.unite(rect);
    if (both.area() != earlier.area() + rect.area() - earlier.intersect(rect).area()) continue;
    earlier = both;
    return;
  }
  rects.push_back(rect);
}

/// The columns that a rounded rectangle covers in row `y`.
Rect rounded_row(const Rect& area, int radius, int y) {
  if (area.empty() || y < area.y || y >= area.bottom()) return {};
  const int indent = radius - reach(radius, std::max({0, area.y + radius - y, y - (area.last().y - radius)}));
  return {area.x + indent, y, area.width - 2 * indent, 1};
}

}  // namespace

std::vector<Point> line_points(Point from, Point to) {
  const bool steep = std::abs(to.y - from.y) > std::abs(to.x - from.x);
  const auto turned = [&](Point point) { return steep ? Point{point.y, point.x} : point; };
  Point first = turned(from);
  Point last = turned(to);
  // Always stepping the same way gives a line the same pixels from either end.
  const bool backwards = first.x > last.x;
  if (backwards) std::swap(first, last);
  const int run = last.x - first.x;
  const int rise = last.y - first.y;
  std::vector<Point> points;
  for (int along = 0; along <= run; ++along) {
    // rise * along / run, rounded to the nearest, with halves going down.
    const int across =
        run == 0 ? 0 : static_cast<int>((int64_t{along} * std::abs(rise) + (run - 1) / 2) / run);
    points.push_back(turned(first + Point{along, rise < 0 ? -across : across}));
  }
  if (backwards) std::ranges::reverse(points);
  return points;
}

std::vector<Rect> frame_rects(const Rect& outer, int thickness) {
  const Rect hole = outer.inset(thickness);
  if (hole.empty()) return {outer};
  return {{outer.x, outer.y, outer.width, thickness},
          {outer.x, hole.bottom(), outer.width, thickness},
          {outer.x, hole.y, thickness, hole.height},
          {hole.right(), hole.y, thickness, hole.height}};
}

std::vector<Rect> rounded_rects(const Rect& outer, int radius, int thickness) {
  if (outer.empty()) return {};
  const int shorter = std::min(outer.width, outer.height);
  radius = std::min(radius, (shorter - 1) / 2);
  thickness = std::min(thickness, shorter);
  std::vector<Rect> rects;
  for (int y = outer.y; y < outer.bottom(); ++y) {
    const Rect row = rounded_row(outer, radius, y);
    const Rect hole = rounded_row(outer.inset(thickness), std::max(0, radius - thickness), y);
    const int side = std::max(1, hole.x - row.x);
    if (hole.empty() || 2 * side >= row.width) {
      extend(rects, row);
    } else {
      extend(rects, {row.x, y, side, 1});
      extend(rects, {row.right() - side, y, side, 1});
    }
  }
  return rects;
}

std::vector<Rect> polyline_rects(const std::vector<Point>& points, int thickness) {
  const Point back{(thickness - 1) / 2, (thickness - 1) / 2};
  std::vector<Rect> rects;
  for (size_t i = 1; i < points.size(); ++i) {
    for (const Point point : line_points(points[i - 1], points[i])) {
      extend(rects, Rect::at(point - back, {thickness, thickness}));
    }
  }
  return rects;
}

std::vector<Rect> triangle_rects(Point a, Point b, Point c) {
  std::map<int, Rect> rows;
  for (const auto& [from, to] : {std::pair{a, b}, {b, c}, {c, a}}) {
    for (const Point point : line_points(from, to)) {
      rows[point.y] = rows[point.y].unite(Rect::at(point, {1, 1}));
    }
  }
  std::vector<Rect> rects;
  for (const auto& [y, row] : rows) extend(rects, row);
  return rects;
}

std::vector<Rect> mask_rects(const Mask& mask) {
  std::vector<Rect> rects;
  for (int y = 0; y < mask.height(); ++y) {
    const uint8_t* const row = mask.row(y);
    const uint8_t* const end = row + mask.width();
    for (const uint8_t* run = std::find(row, end, 1); run != end;) {
      const uint8_t* const gap = std::find(run, end, 0);
      extend(rects, {static_cast<int>(run - row), y, static_cast<int>(gap - run), 1});
      run = std::find(gap, end, 1);
    }
  }
  return rects;
}

std::vector<Rect> ring_rects(Point center, int radius, int thickness) {
  return rounded_rects(Rect::at(center, {1, 1}).inset(-radius), radius, thickness);
}

}  // namespace panelc
