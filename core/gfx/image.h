// One container for everything that has a value at each pixel: pictures, masks, prices, labels.
#pragma once

#include <algorithm>
#include <cstring>
#include <type_traits>
#include <vector>

#include "core/gfx/color.h"
#include "core/gfx/geometry.h"

namespace panelc {

/// Values in rows from the top left.
template <typename T>
class Grid {
 public:
  Grid() = default;
  explicit Grid(Size size, T value = {}) : size_(size), cells_(static_cast<size_t>(size.area()), value) {}

  /// Every build compares whole screens, which as memory takes a fraction of the time of cell by cell.
  bool operator==(const Grid& other) const {
    static_assert(std::has_unique_object_representations_v<T>);
    return size_ == other.size_ &&
           (empty() || std::memcmp(row(0), other.row(0), cells_.size() * sizeof(T)) == 0);
  }
  Size size() const { return size_; }
  int width() const { return size_.width; }
  int height() const { return size_.height; }
  Rect bounds() const { return Rect::of(size_); }
  bool empty() const { return cells_.empty(); }

  T* row(int y) { return cells_.data() + static_cast<size_t>(y) * size_.width; }
  const T* row(int y) const { return cells_.data() + static_cast<size_t>(y) * size_.width; }
  T& at(int x, int y) { return row(y)[x]; }
  const T& at(int x, int y) const { return row(y)[x]; }
  T& at(Point p) { return at(p.x, p.y); }
  const T& at(Point p) const { return at(p.x, p.y); }

  auto begin() { return cells_.begin(); }
  auto end() { return cells_.end(); }
  auto begin() const { return cells_.begin(); }
  auto end() const { return cells_.end(); }

  /// Sets as much of `area` as lies inside.
  void fill(const Rect& area, T value) {
    const Rect inside = area.intersect(bounds());
    for (int y = inside.y; y < inside.bottom(); ++y) std::fill_n(row(y) + inside.x, inside.width, value);
  }

  /// Copies as much of `other` as lands inside.
  void paste(const Grid& other, Point origin) {
    const Rect inside = Rect::at(origin, other.size()).intersect(bounds());
    for (int y = inside.y; y < inside.bottom(); ++y) {
      std::copy_n(&other.at(inside.x - origin.x, y - origin.y), inside.width, row(y) + inside.x);
    }
  }

  /// Whatever of `area` lies outside comes back as T{}.
  Grid crop(const Rect& area) const {
    Grid cropped(area.size());
    cropped.paste(*this, {-area.x, -area.y});
    return cropped;
  }

  /// A grid of the same size that holds convert(cell) for each cell.
  template <typename Convert>
  auto map(Convert convert) const {
    Grid<decltype(convert(T{}))> result(size_);
    std::transform(begin(), end(), result.begin(), convert);
    return result;
  }

 private:
  Size size_;
  std::vector<T> cells_;
};

using Image = Grid<Rgb>;
using RgbaImage = Grid<Rgba>;
/// 1 is ink, 0 is clear.
using Mask = Grid<uint8_t>;

template <typename T>
bool same_row(const Grid<T>& a, const Grid<T>& b, int y) {
  return std::memcmp(a.row(y), b.row(y), a.width() * sizeof(T)) == 0;
}

/// Turns clockwise by a number of quarter turns.
template <typename T>
Grid<T> rotated(const Grid<T>& source, int quarter_turns) {
  const int turns = quarter_turns & 3;
  Grid<T> result(turns % 2 == 1 ? source.size().transposed() : source.size());
  const Point last = source.bounds().last();
  for_each_point(source.bounds(), [&](int x, int y) {
    const Point places[] = {{x, y}, {last.y - y, x}, {last.x - x, last.y - y}, {y, last.x - x}};
    result.at(places[turns]) = source.at(x, y);
  });
  return result;
}

/// Where an area of a picture lands when the picture is turned so.
inline Rect rotated(Rect area, Size picture, int quarter_turns) {
  for (int turn = 0; turn < (quarter_turns & 3); ++turn, picture = picture.transposed()) {
    area = {picture.height - area.bottom(), area.x, area.height, area.width};
  }
  return area;
}

/// Exchanges left and right.
template <typename T>
Grid<T> mirrored(Grid<T> grid) {
  for (int y = 0; y < grid.height(); ++y) std::reverse(grid.row(y), grid.row(y) + grid.width());
  return grid;
}

/// The smallest rectangle around all ink.
inline Rect ink_bounds(const Mask& mask) {
  Rect bounds;
  for (int y = 0; y < mask.height(); ++y) {
    const uint8_t* const row = mask.row(y);
    const uint8_t* const first = std::find(row, row + mask.width(), 1);
    const uint8_t* end = row + mask.width();
    if (first == end) continue;
    while (end[-1] == 0) --end;
    bounds = bounds.unite({static_cast<int>(first - row), y, static_cast<int>(end - first), 1});
  }
  return bounds.empty() ? Rect{} : bounds;
}

/// Sets the cells under the mask's ink, clipped.
template <typename T>
void stamp(Grid<T>& grid, const Mask& mask, Point origin, T value) {
  for_each_point(Rect::at(origin, mask.size()).intersect(grid.bounds()), [&](int x, int y) {
    if (mask.at(x - origin.x, y - origin.y)) grid.at(x, y) = value;
  });
}

}  // namespace panelc
