#include "compiler/optimize/search/fill_cover.h"

#include <unordered_map>

namespace panelc::search {
namespace {

// A cell of the work grid is a packed colour, with this bit while a fill still has to cover it, or one of the
// two marks below. Neither mark equals a colour, with or without the bit.
constexpr uint32_t kUncovered = 1 << 24;
constexpr uint32_t kCovered = 0xFFFFFFFF;  ///< Painted later or never seen, so any fill may cross it.
constexpr uint32_t kBarred = 0xFEFFFFFF - kUncovered;  ///< No fill may touch it.

// How far a rectangle may reach beyond its island in search of more of its colour. Further joins more
// islands, and makes each search slower.
constexpr int kFillReach = 24;

// What covering a pixel gains. Few rectangles can reach one in a corner, so leaving it behind probably costs
// another fill, while an inner one gets covered in passing. Only the rough proportions have a reason.
constexpr int kCornerGain = 40;
constexpr int kEdgeGain = 8;
constexpr int kInnerGain = 1;

uint32_t cell_of(Rgb color, Need need) {
  switch (need) {
    case Need::kFree: return kCovered;
    case Need::kKeep: return kBarred;
    case Need::kPaint: return color.packed() | kUncovered;
    default: return color.packed();
  }
}

/// Pixels of one colour that touch side to side.
struct Island {
  uint32_t color = 0;
  Rect bounds;
  int first = 0;  ///< Its run in the list of points, which is in rows.
  int count = 0;
  bool needs_paint = false;
};

/// Finds the fills, from the top level down.
class Coverer {
 public:
  Coverer(Grid<uint32_t> cells, bool outlines)
      : cells_(std::move(cells)), outlines_(outlines), column_gain_(cells_.width()) {}

  /// Top level first.
  PaintSteps run(CoverStyle style) {
    std::vector<Island> islands = find_islands();
    // By colour, a colour's place in the order is that of its largest island.
    std::unordered_map<uint32_t, int> extent;
    for (const Island& island : islands) {
      extent[island.color] = std::max(extent[island.color], island.bounds.area());
    }
    std::ranges::stable_sort(islands, {}, [&](const Island& island) {
      if (!style.by_color) return std::tuple(0, uint32_t{0}, island.bounds.area());
      return std::tuple(extent[island.color], island.color, island.bounds.area());
    });
    for (const Island& island : islands) {
      if (island.needs_paint) {
        cover(island, INT32_MAX);
      } else {
        try_hole(island, style.hole_limit);
      }
    }
    return std::move(steps_);
  }

 private:
  std::vector<Island> find_islands() {
    Grid<int> labels(cells_.size(), -1);
    std::vector<Island> islands;
    for_each_point(cells_.bounds(), [&](int x, int y) {
      if (labels.at(x, y) >= 0 || cells_.at(x, y) == kCovered || cells_.at(x, y) == kBarred) return;
      islands.push_back(flood({x, y}, count_of(islands), labels));
    });
    list_points(islands, labels);
    return islands;
  }

  /// Gives the label to the whole island around `start`.
  Island flood(Point start, int label, Grid<int>& labels) {
    Island island{cells_.at(start) & ~kUncovered};
    labels.at(start) = label;
    pending_.push_back(start);
    while (!pending_.empty()) {
      const Point point = pending_.back();
      pending_.pop_back();
      ++island.count;
      island.needs_paint = island.needs_paint || (cells_.at(point) & kUncovered) != 0;
      island.bounds = island.bounds.unite(Rect::at(point, {1, 1}));
      for (const Point side : {Point{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
        const Point next = point + side;
        if (!cells_.bounds().contains(next) || labels.at(next) >= 0) continue;
        if ((cells_.at(next) & ~kUncovered) != island.color) continue;
        labels.at(next) = label;
        pending_.push_back(next);
      }
    }
    return island;
  }

  /// A counting sort: each island's `first` starts at the end of its run, and moves back as the run is
  /// filled.
  void list_points(std::vector<Island>& islands, const Grid<int>& labels) {
    int total = 0;
    for (Island& island : islands) {
      total += island.count;
      island.first = total;
    }
    points_.resize(total);
    for (int y = cells_.height() - 1; y >= 0; --y) {
      for (int x = cells_.width() - 1; x >= 0; --x) {
        if (labels.at(x, y) >= 0) points_[--islands[labels.at(x, y)].first] = {x, y};
      }
    }
  }

  std::span<const Point> points_of(const Island& island) const {
    return std::span(points_).subspan(island.first, island.count);
  }

  /// Whether a fill of this colour may cross the pixel.
  bool allows(int x, int y, uint32_t color) const {
    const uint32_t cell = cells_.at(x, y);
    return cell == kCovered || (cell & ~kUncovered) == color;
  }

  int gain(int x, int y, uint32_t color) const {
    if (cells_.at(x, y) != (color | kUncovered)) return 0;
    const bool at_side =
        x == 0 || x + 1 == cells_.width() || !allows(x - 1, y, color) || !allows(x + 1, y, color);
    const bool at_top_or_bottom =
        y == 0 || y + 1 == cells_.height() || !allows(x, y - 1, color) || !allows(x, y + 1, color);
    if (at_side && at_top_or_bottom) return kCornerGain;
    return at_side || at_top_or_bottom ? kEdgeGain : kInnerGain;
  }

  /// Among the rectangles that have `seed` in their top row. Going down row by row, the widest that is
  /// allowed
  /// can only narrow, and the columns that drop out take their gains with them.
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
      if (cells_.at(x, y) != (color | kUncovered)) return;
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
    int gained = 0;
    for_each_pixel(outline, [&](int x, int y) {
      allowed = allowed && allows(x, y, island.color);
      gained += cells_.at(x, y) == (island.color | kUncovered);
    });
    if (!allowed || gained < island.count) return;
    bool hollow = false;
    for_each_point(island.bounds.inset(1),
                   [&](int x, int y) { hollow = hollow || !allows(x, y, island.color); });
    if (hollow) commit(outline);
  }

  /// Stops after `most` fills.
  void cover(const Island& island, int most) {
    const Rect limit = island.bounds.inset(-kFillReach).intersect(cells_.bounds());
    try_outline(island);
    for (const Point seed : points_of(island)) {
      if (cells_.at(seed) != (island.color | kUncovered)) continue;
      if (most-- == 0) return;
      commit({PaintStep::kFill, fitted(best_rectangle(seed, island.color, limit), island.color, limit),
              Rgb::unpack(island.color)});
    }
  }

  /// Covers an island that is already right, and takes that back if `most` fills are not enough. One at the
  /// edge of the picture is no hole.
  void try_hole(const Island& island, int most) {
    if (most == 0 || !cells_.bounds().inset(1).contains(island.bounds)) return;
    std::vector<std::pair<Point, uint32_t>> undo;
    for (const Point point : points_of(island)) {
      undo.emplace_back(point, cells_.at(point));
      cells_.at(point) |= kUncovered;
    }
    const size_t before = steps_.size();
    undo_ = &undo;
    cover(island, most);
    undo_ = nullptr;
    if (std::ranges::all_of(points_of(island), [&](Point point) { return cells_.at(point) == kCovered; })) {
      return;
    }
    steps_.resize(before);
    for (auto old = undo.rbegin(); old != undo.rend(); ++old) cells_.at(old->first) = old->second;
  }

  Grid<uint32_t> cells_;
  bool outlines_;
  std::vector<int> column_gain_;  ///< For best_rectangle().
  std::vector<Point> points_;
  std::vector<Point> pending_;  ///< For flood(). A photo has an island for nearly every pixel, so it is kept.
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

PaintSteps cover_with_fills(const PaintProblem& problem, const PaintSteps& tiles, const Costs& costs,
                            CoverStyle style) {
  Grid<uint32_t> cells(problem.wanted.size());
  std::transform(problem.wanted.begin(), problem.wanted.end(), problem.needs.begin(), cells.begin(), cell_of);
  for (const PaintStep& tile : tiles) cells.fill(tile.area, kCovered);

  // Sideways, x and y are exchanged on the way in and on the way out.
  PaintSteps fills =
      Coverer(style.sideways ? mirrored(rotated(cells, 1)) : cells, costs.outline != nullptr).run(style);
  for (PaintStep& fill : fills) {
    if (style.sideways) fill.area = {fill.area.y, fill.area.x, fill.area.height, fill.area.width};
  }
  std::ranges::reverse(fills);
  return without_waste(problem, cells, fills);
}

}  // namespace panelc::search
