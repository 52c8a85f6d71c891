// Places and areas in whole pixels. (0, 0) is the top left, and y grows downward.
#pragma once

#include <algorithm>
#include <cstdint>

namespace panelc {

struct Point {
  int x = 0;
  int y = 0;

  bool operator==(const Point&) const = default;
  Point operator+(Point other) const { return {x + other.x, y + other.y}; }
  Point operator-(Point other) const { return {x - other.x, y - other.y}; }
};

struct Size {
  int width = 0;
  int height = 0;

  bool operator==(const Size&) const = default;
  int64_t area() const { return int64_t{width} * height; }
  Size transposed() const { return {height, width}; }
};

/// right() and bottom() lie just outside the rectangle.
struct Rect {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;

  static Rect at(Point origin, Size size) { return {origin.x, origin.y, size.width, size.height}; }
  static Rect of(Size size) { return at({}, size); }

  /// Both corners belong to the rectangle, and may come in any order.
  static Rect spanning(Point a, Point b) {
    const Point first{std::min(a.x, b.x), std::min(a.y, b.y)};
    return {first.x, first.y, std::max(a.x, b.x) - first.x + 1, std::max(a.y, b.y) - first.y + 1};
  }

  bool operator==(const Rect&) const = default;
  int right() const { return x + width; }
  int bottom() const { return y + height; }
  Point origin() const { return {x, y}; }
  Point last() const { return {right() - 1, bottom() - 1}; }
  Size size() const { return {width, height}; }
  int area() const { return width * height; }
  bool empty() const { return width <= 0 || height <= 0; }
  Rect moved(Point by) const { return {x + by.x, y + by.y, width, height}; }
  Rect inset(int by) const { return {x + by, y + by, width - 2 * by, height - 2 * by}; }

  bool contains(Point p) const { return p.x >= x && p.x < right() && p.y >= y && p.y < bottom(); }
  bool contains(const Rect& other) const {
    return other.empty() || (contains(other.origin()) && contains(other.last()));
  }

  Rect intersect(const Rect& other) const {
    const int left = std::max(x, other.x);
    const int top = std::max(y, other.y);
    const Rect common{left, top, std::min(right(), other.right()) - left,
                      std::min(bottom(), other.bottom()) - top};
    return common.empty() ? Rect{} : common;
  }
  bool overlaps(const Rect& other) const { return !intersect(other).empty(); }

  /// The smallest rectangle around both.
  Rect unite(const Rect& other) const {
    if (empty()) return other;
    if (other.empty()) return *this;
    return spanning({std::min(x, other.x), std::min(y, other.y)},
                    {std::max(right(), other.right()) - 1, std::max(bottom(), other.bottom()) - 1});
  }
};

/// Calls visit(x, y) for each point, in rows from the top left.
template <typename Visit>
void for_each_point(const Rect& area, Visit visit) {
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) visit(x, y);
  }
}

}  // namespace panelc
