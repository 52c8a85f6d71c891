#include "compiler/optimize/search/fill_cover.h"

#include <unordered_map>

namespace panelc {
namespace {

// A cell of the work grid is a colour, with this bit while it still has to be covered, or one of two marks.
constexpr uint32_t kWanted = 1 << 24;
constexpr uint32_t kCovered = 0xFFFFFFFF;
constexpr uint32_t kBarred = 0xFEFFFFFF - kWanted;

// How far a rectangle may reach beyond its own area in search of more of its colour.
constexpr int kReach = 24;

/// Pixels of one colour that touch side to side.
struct Island {
  uint32_t color = 0;
  Rect bounds;
  int first = 0;  ///< Its run in the list of points, which is in rows.
  int count = 0;
  bool wanted = false;
};

class Coverer {
 public:
  Coverer(Grid<uint32_t> cells, bool outlines)
      : cells_(std::move(cells)), outlines_(outlines), column_gain_(cells_.width()) {}

  /// Top level first.
  PaintSteps run(CoverStyle style) {
    std::vector<Island> islands = find_islands();
    std::unordered_map<uint32_t, int> extent;
    for (const Island& island : islands)
      extent[island.color] = std::max(extent[island.color], island.bounds.area());
    std::ranges::stable_sort(islands, {}, [&](const Island& island) {
      return std::tuple(style.by_color ? extent[island.color] : 0, style.by_color ? island.color : 0,
                        island.bounds.area());
    });
    for (const Island& island : islands) {
      island.wanted ? cover(island, INT32_MAX) : try_hole(island, style.hole_limit);
    }
    return std::move(steps_);
  }

 private:
  std::vector<Island> find_islands() {
    Grid<int> labels(cells_.size(), -1);
    std::vector<Island> islands;
    std::vector<Point> pending;
    for_each_point(cells_.bounds(), [&](int x, int y) {
      if (labels.at(x, y) >= 0 || cells_.at(x, y) == kCovered || cells_.at(x, y) == kBarred) return;
      Island island{cells_.at(x, y) & ~kWanted};
      labels.at(x, y) = count_of(islands);
      for (pending = {{x, y}}; !pending.empty();) {
        const Point point = pending.back();
        pending.pop_back();
        ++island.count;
        island.wanted = island.wanted || (cells_.at(point) & kWanted) != 0;
        island.bounds = island.bounds.unite(Rect::at(point, {1, 1}));
        for (const Point side : {Point{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
          const Point next = point + side;
          if (!cells_.bounds().contains(next) || labels.at(next) >= 0 ||
              (cells_.at(next) & ~kWanted) != island.color)
            continue;
          labels.at(next) = count_of(islands);
          pending.push_back(next);
        }
      }
      islands.push_back(island);
    });

    int total = 0;
    for (Island& island : islands) island.first = (total += island.count);
    points_.resize(total);
    for (int y = cells_.height() - 1; y >= 0; --y) {
      for (int x = cells_.width() - 1; x >= 0; --x) {
        if (labels.at(x, y) >= 0) points_[--islands[labels.at(x, y)].first] = {x, y};
      }
    }
    return islands;
  }

  std::span<const Point> points_of(const Island& island) const {
    return std::span(points_).subspan(island.first, island.count);
  }

  bool allows(int x, int y, uint32_t color) const {
    const uint32_t cell = cells_.at(x, y);
    return cell == kCovered || (cell & ~kWanted) == color;
  }

  /// A pixel in a corner can be reached by few rectangles, so covering it is worth most.
  int gain(int x, int y, uint32_t color) const {
    if (cells_.at(x, y) != (color | kWanted)) return 0;
    const bool beside =
        x == 0 || x + 1 == cells_.width() || !allows(x - 1, y, color) || !allows(x + 1, y, color);
    const bool above =
        y == 0 || y + 1 == cells_.height() || !allows(x, y - 1, color) || !allows(x, y + 1, color);
    return beside && above ? 40 : beside || above ? 8 : 1;
  }

  /// Among the rectangles that have `seed` in their top row.
  Rect best_rectangle(Point seed, uint32_t color, const Rect& limit) {
    int left = limit.x;
    int right = limit.right();
    int total = 0;
    int best_gain = 0;
    Rect best;
    for (int y = seed.y; y < limit.bottom() && allows(seed.x, y, color); ++y) {
      int from = seed.x;
      int to = seed.x + 1;
      while (from > left && allows(from - 1, y, color)) --from;
      while (to < right && allows(to, y, color)) ++to;
      if (y == seed.y) {
        std::fill(column_gain_.begin() + from, column_gain_.begin() + to, 0);
      } else {
        for (int x = left; x < from; ++x) total -= column_gain_[x];
        for (int x = to; x < right; ++x) total -= column_gain_[x];
      }
      left = from;
      right = to;
      for (int x = left; x < right; ++x) {
        const int worth = gain(x, y, color);
        column_gain_[x] += worth;
        total += worth;
      }
      if (total <= best_gain) continue;
      best_gain = total;
      best = {left, seed.y, right - left, y + 1 - seed.y};
    }
    return best;
  }

  /// Grows upward as far as it may, then shrinks to the pixels that need it.
  Rect fitted(Rect area, uint32_t color, const Rect& limit) const {
    const auto row_allowed = [&](int y) {
      for (int x = area.x; x < area.right(); ++x) {
        if (!allows(x, y, color)) return false;
      }
      return true;
    };
    for (; area.y > limit.y && row_allowed(area.y - 1); --area.y) ++area.height;
    Point first = area.last();
    Point last = area.origin();
    for_each_point(area, [&](int x, int y) {
      if (cells_.at(x, y) != (color | kWanted)) return;
      first = {std::min(first.x, x), std::min(first.y, y)};
      last = {std::max(last.x, x), y};
    });
    return Rect::spanning(first, last);
  }

  void commit(const PaintStep& step) {
    steps_.push_back(step);
    for_each_pixel(step, [&](int x, int y) {
      if (undo_) undo_->emplace_back(Point{x, y}, cells_.at(x, y));
      cells_.at(x, y) = kCovered;
    });
  }

  /// A frame around something that has to stay.
  void try_outline(const Island& island) {
    const PaintStep outline{PaintStep::kOutline, island.bounds, Rgb::unpack(island.color)};
    if (!outlines_ || std::min(island.bounds.width, island.bounds.height) < 3) return;
    bool allowed = true;
    int wanted = 0;
    for_each_pixel(outline, [&](int x, int y) {
      allowed = allowed && allows(x, y, island.color);
      wanted += cells_.at(x, y) == (island.color | kWanted);
    });
    if (!allowed || wanted < island.count) return;
    bool hollow = false;
    for_each_point(island.bounds.inset(1),
                   [&](int x, int y) { hollow = hollow || !allows(x, y, island.color); });
    if (hollow) commit(outline);
  }

  void cover(const Island& island, int most) {
    const Rect limit = island.bounds.inset(-kReach).intersect(cells_.bounds());
    try_outline(island);
    for (const Point seed : points_of(island)) {
      if (cells_.at(seed) != (island.color | kWanted)) continue;
      if (most-- == 0) return;
      commit({PaintStep::kFill, fitted(best_rectangle(seed, island.color, limit), island.color, limit),
              Rgb::unpack(island.color)});
    }
  }

  void try_hole(const Island& island, int most) {
    if (most == 0 || !cells_.bounds().inset(1).contains(island.bounds)) return;
    std::vector<std::pair<Point, uint32_t>> undo;
    for (const Point point : points_of(island)) {
      undo.emplace_back(point, cells_.at(point));
      cells_.at(point) |= kWanted;
    }
    const size_t before = steps_.size();
    undo_ = &undo;
    cover(island, most);
    undo_ = nullptr;
    if (std::ranges::all_of(points_of(island), [&](Point point) { return cells_.at(point) == kCovered; }))
      return;
    steps_.resize(before);
    for (auto old = undo.rbegin(); old != undo.rend(); ++old) cells_.at(old->first) = old->second;
  }

  Grid<uint32_t> cells_;
  bool outlines_;
  std::vector<int> column_gain_;
  std::vector<Point> points_;
  PaintSteps steps_;
  std::vector<std::pair<Point, uint32_t>>* undo_ = nullptr;
};

/// Replays the fills, and cuts each down to the pixels that it is the last to paint and that are still wrong.
PaintSteps without_waste(const PaintProblem& problem, const Grid<uint32_t>& cells, const PaintSteps& fills) {
  const Grid<int> painters = last_painters(fills, problem.wanted.size());
  Mask right = problem.needs.map([](Need need) -> uint8_t { return need != Need::kPaint; });
  PaintSteps kept;
  for (int index = 0; index < count_of(fills); ++index) {
    PaintStep step = fills[index];
    Point first = step.area.last();
    Point last{-1, -1};
    for_each_pixel(step, [&](int x, int y) {
      if (painters.at(x, y) != index || right.at(x, y) || cells.at(x, y) == kCovered) return;
      first = {std::min(first.x, x), std::min(first.y, y)};
      last = {std::max(last.x, x), y};
    });
    if (last.x < 0) continue;
    if (step.kind == PaintStep::kFill) step.area = Rect::spanning(first, last);
    for_each_pixel(step, [&](int x, int y) { right.at(x, y) = problem.wanted.at(x, y) == step.color; });
    kept.push_back(step);
  }
  return kept;
}

}  // namespace

Grid<int> last_painters(const PaintSteps& steps, Size size) {
  Grid<int> painters(size, -1);
  for (int index = 0; index < count_of(steps); ++index) {
    for_each_pixel(steps[index], [&](int x, int y) { painters.at(x, y) = index; });
  }
  return painters;
}

PaintSteps cover_with_fills(const PaintProblem& problem, const PaintSteps& tiles, const Costs& costs,
                            CoverStyle style) {
  Grid<uint32_t> cells(problem.wanted.size());
  std::transform(problem.wanted.begin(), problem.wanted.end(), problem.needs.begin(), cells.begin(),
                 [](Rgb color, Need need) {
                   return need == Need::kFree   ? kCovered
                          : need == Need::kKeep ? kBarred
                                                : color.packed() | (need == Need::kPaint ? kWanted : 0);
                 });
  for (const PaintStep& tile : tiles) cells.fill(tile.area, kCovered);

  PaintSteps fills =
      Coverer(style.sideways ? mirrored(rotated(cells, 1)) : cells, costs.outline != nullptr).run(style);
  for (PaintStep& fill : fills) {
    if (style.sideways) fill.area = {fill.area.y, fill.area.x, fill.area.height, fill.area.width};
  }
  std::ranges::reverse(fills);
  return without_waste(problem, cells, fills);
}

}  // namespace panelc
