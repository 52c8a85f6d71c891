#include "compiler/optimize/search/tile_search.h"

#include <unordered_map>

#include "compiler/optimize/search/fill_cover.h"
#include "compiler/optimize/search/guillotine.h"
#include "core/base/parallel.h"

namespace panelc {
namespace {

constexpr int kLengths[] = {1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 32};
constexpr int kLongest = 32;
// The search runs on slabs of this many rows, which bounds its memory and gives the processors their shares.
constexpr int kSlab = 64;
constexpr int kBlock = 8;
// High enough to force a tile, and low enough for sums of prices to stay accurate.
constexpr Cost kHighestPrice = 1000;

/// The colours of an area, as long as there are at most two.
struct TwoColors {
  static constexpr uint32_t kNone = 0xFFFFFFFF;
  uint32_t first = kNone;
  uint32_t second = kNone;
  bool more = false;
  bool barred = false;

  void add(uint32_t color) {
    if (color == kNone || color == first || color == second) return;
    if (second != kNone) more = true;
    (first == kNone ? first : second) = color;
  }

  void add(const PaintProblem& problem, int x, int y) {
    const Need need = problem.needs.at(x, y);
    barred = barred || need == Need::kKeep;
    if (need != Need::kFree) add(problem.wanted.at(x, y).packed());
  }

  void add(const TwoColors& other) {
    add(other.first);
    add(other.second);
    more = more || other.more;
    barred = barred || other.barred;
  }

  bool suits_stencil(const Costs& costs) const {
    return !more && !barred && (costs.any_background || second == kNone || first == 0 || second == 0);
  }
};

Cost tile_cost(const PaintStep& tile, const Costs& costs, Cost stencil_toll) {
  return step_cost(tile, costs) + (tile.kind == PaintStep::kStencil ? stencil_toll : 0);
}

Cost price_of(const Prices& prices, const Rect& area) {
  Cost sum = 0;
  for_each_point(area, [&](int x, int y) { sum += prices.at(x, y); });
  return sum;
}

/// The costs of uncut rectangles within one area of the problem.
class Leaves {
 public:
  Leaves(const PaintProblem& problem, const Prices& prices, const Costs& costs, Cost stencil_toll,
         const Rect& area)
      : problem_(problem),
        prices_(prices),
        costs_(costs),
        stencil_toll_(stencil_toll),
        area_(area),
        columns_(area.width),
        column_prices_(area.width),
        sums_(area.width + 1),
        stencil_reach_(area.width),
        pixels_reach_(area.width) {}

  void operator()(int y, Size size, Cost* __restrict out) {
    if (size.width == 1) deepen(y, size.height);
    const Rect shape = Rect::at({0, area_.y + y}, size);
    const Cost pixels = costs_.pixels ? costs_.pixels->of(shape) : kImpossible;
    const Cost stencil = costs_.stencil ? costs_.stencil->of(shape) + stencil_toll_ : kImpossible;
    const int width = size.width;
    const Cost* const sums = sums_.data();
    const int* const pixels_reach = pixels_reach_.data();
    const int* const stencil_reach = stencil_reach_.data();
    for (int x = 0, count = area_.width - width + 1; x < count; ++x) {
      const Cost as_pixels = pixels_reach[x] >= width ? pixels : kImpossible;
      const Cost as_stencil = stencil_reach[x] >= width ? stencil : kImpossible;
      const Cost tile = as_pixels < as_stencil ? as_pixels : as_stencil;
      const Cost fills = sums[x + width] - sums[x];
      out[x] = tile < fills ? tile : fills;
    }
  }

 private:
  /// Takes in the rows down to `height`, and works out how wide a tile can be from each column.
  void deepen(int y, int height) {
    if (height == 1) {
      depth_ = 0;
      std::ranges::fill(columns_, TwoColors{});
      std::ranges::fill(column_prices_, 0);
    }
    for (; depth_ < height; ++depth_) {
      for (int x = 0; x < area_.width; ++x) {
        columns_[x].add(problem_, area_.x + x, area_.y + y + depth_);
        column_prices_[x] += prices_.at(area_.x + x, area_.y + y + depth_);
      }
    }
    for (int x = 0; x < area_.width; ++x) sums_[x + 1] = sums_[x] + column_prices_[x];
    for (int x = area_.width - 1; x >= 0; --x) {
      const bool has_next = x + 1 < area_.width;
      pixels_reach_[x] = columns_[x].barred ? 0 : 1 + (has_next ? pixels_reach_[x + 1] : 0);
      if (!costs_.stencil) continue;
      int& reach = stencil_reach_[x];
      const TwoColors& own = columns_[x];
      const bool repeats =
          has_next && own.first == columns_[x + 1].first && own.second == columns_[x + 1].second;
      if (repeats && own.suits_stencil(costs_) && stencil_reach_[x + 1] > 0) {
        reach = stencil_reach_[x + 1] + 1;
        continue;
      }
      TwoColors colors;
      for (reach = 0; reach < kLongest && x + reach < area_.width; ++reach) {
        colors.add(columns_[x + reach]);
        if (!colors.suits_stencil(costs_)) break;
      }
    }
  }

  const PaintProblem& problem_;
  const Prices& prices_;
  const Costs& costs_;
  Cost stencil_toll_;
  Rect area_;
  int depth_ = 0;
  std::vector<TwoColors> columns_;
  std::vector<Cost> column_prices_;
  std::vector<Cost> sums_;
  std::vector<int> stencil_reach_;
  std::vector<int> pixels_reach_;
};

/// Areas around the blocks that are dear enough for a tile to have a chance. Most of a typical screen is not.
std::vector<Rect> busy_areas(const Prices& prices) {
  constexpr Cost kWorthALook = 1.5F;
  std::vector<Rect> areas;
  for (int top = 0; top < prices.height(); top += kSlab) {
    const Rect slab = Rect{0, top, prices.width(), kSlab}.intersect(prices.bounds());
    std::vector<Rect> found;
    for_each_point({0, top / kBlock, divide_up(slab.width, kBlock), divide_up(slab.height, kBlock)},
                   [&](int column, int row) {
                     Rect area = Rect{column * kBlock, row * kBlock, kBlock, kBlock}.intersect(slab);
                     if (price_of(prices, area) < kWorthALook) return;
                     area = area.inset(-kBlock).intersect(slab);
                     for (size_t before = SIZE_MAX; before != found.size();) {
                       before = found.size();
                       std::erase_if(found, [&](const Rect& other) {
                         return other.overlaps(area) && (area = area.unite(other), true);
                       });
                     }
                     found.push_back(area);
                   });
    areas.insert(areas.end(), found.begin(), found.end());
  }
  return areas;
}

/// Joins tiles across the seams of slabs and past the ladder's lengths, and takes in what lies between them.
class Merger {
 public:
  Merger(const PaintProblem& problem, const Prices& prices, const Costs& costs, Cost stencil_toll,
         PaintSteps tiles)
      : problem_(problem),
        prices_(prices),
        costs_(costs),
        toll_(stencil_toll),
        tiles_(std::move(tiles)),
        owners_(last_painters(tiles_, problem.wanted.size())) {}

  PaintSteps run() {
    for (int index = 0; index < count_of(tiles_); ++index) {
      while (!tiles_[index].area.empty() && grow(index)) {
      }
    }
    std::erase_if(tiles_, [](const PaintStep& tile) { return tile.area.empty(); });
    return std::move(tiles_);
  }

 private:
  bool grow(int index) {
    const Rect own = tiles_[index].area;
    std::vector<int> neighbours;
    for (const int distance : {1, 3}) {
      for_each_pixel({PaintStep::kOutline, own.inset(-distance)}, [&](int x, int y) {
        const int other = owners_.bounds().contains(Point{x, y}) ? owners_.at(x, y) : -1;
        if (other >= 0 && std::ranges::count(neighbours, other) == 0) neighbours.push_back(other);
      });
    }
    return std::ranges::any_of(neighbours, [&](int other) {
      const Rect both = own.unite(tiles_[other].area);
      const int spare = both.area() - own.area() - tiles_[other].area.area();
      return spare <= std::max(256, both.area() / 4) && try_replace(index, both);
    });
  }

  bool try_replace(int index, const Rect& area) {
    const std::optional<PaintStep> tile = tile_over(problem_, area, costs_, toll_);
    if (!tile) return false;
    std::vector<int> swallowed;
    Cost saved = 0;
    for_each_point(area, [&](int x, int y) {
      const int owner = owners_.at(x, y);
      if (owner < 0) {
        saved += prices_.at(x, y);
      } else if (area.contains(tiles_[owner].area) && std::ranges::count(swallowed, owner) == 0) {
        swallowed.push_back(owner);
        saved += tile_cost(tiles_[owner], costs_, toll_);
      }
    });
    if (saved <= tile_cost(*tile, costs_, toll_)) return false;
    for (const int other : swallowed) tiles_[other].area = {};
    tiles_[index] = *tile;
    owners_.fill(area, index);
    return true;
  }

  const PaintProblem& problem_;
  const Prices& prices_;
  const Costs& costs_;
  Cost toll_;
  PaintSteps tiles_;
  Grid<int> owners_;
};

/// Without the edges that hold nothing of any price.
Rect trimmed(const Rect& area, const Prices& prices, const Costs& costs) {
  const Rect used =
      ink_bounds(prices.crop(area).map([](Cost price) -> uint8_t { return price > 0; })).moved(area.origin());
  return costs.pixels && costs.pixels->band > 1 ? Rect{used.x, area.y, used.width, area.height} : used;
}

}  // namespace

std::optional<PaintStep> tile_over(const PaintProblem& problem, const Rect& area, const Costs& costs,
                                   Cost stencil_toll) {
  TwoColors colors;
  for_each_point(area, [&](int x, int y) { colors.add(problem, x, y); });
  const PaintStep pixels{PaintStep::kPixels, area};
  const PaintStep stencil{PaintStep::kStencil, area, Rgb::unpack(colors.first),
                          Rgb::unpack(colors.second == TwoColors::kNone ? 0 : colors.second)};
  const Cost as_pixels = costs.pixels && !colors.barred ? tile_cost(pixels, costs, 0) : kImpossible;
  const Cost as_stencil =
      costs.stencil && colors.suits_stencil(costs) ? tile_cost(stencil, costs, stencil_toll) : kImpossible;
  if (std::min(as_pixels, as_stencil) >= kImpossible) return std::nullopt;
  return as_stencil < as_pixels ? stencil : pixels;
}

void update_prices(Prices& prices, const PaintProblem& problem, const PaintSteps& fills,
                   const PaintSteps& tiles, const Costs& costs) {
  PaintSteps all = fills;
  all.insert(all.end(), tiles.begin(), tiles.end());
  const Grid<int> painters = last_painters(all, prices.size());
  std::vector<int> pixels(all.size());
  for_each_point(prices.bounds(), [&](int x, int y) {
    if (painters.at(x, y) >= 0 && problem.needs.at(x, y) != Need::kFree) ++pixels[painters.at(x, y)];
  });
  std::unordered_map<uint32_t, int> users;
  for (const PaintStep& fill : fills) ++users[fill.color.packed()];
  std::vector<Cost> shares;
  for (const PaintStep& fill : fills) {
    const Cost cost =
        step_cost(fill, costs) + costs.color_change / static_cast<Cost>(users[fill.color.packed()]);
    shares.push_back(std::min(kHighestPrice, cost / static_cast<Cost>(std::max(1, pixels[shares.size()]))));
  }
  for_each_point(prices.bounds(), [&](int x, int y) {
    const int painter = painters.at(x, y);
    if (painter < count_of(fills))
      prices.at(x, y) = painter < 0 || problem.needs.at(x, y) == Need::kFree ? 0 : shares[painter];
  });
}

PaintSteps choose_tiles(const PaintProblem& problem, const Prices& prices, const Costs& costs,
                        Cost stencil_toll) {
  if (!costs.pixels && !costs.stencil) return {};
  const std::vector<Rect> areas = busy_areas(prices);
  std::vector<PaintSteps> found(areas.size());
  parallel_for(count_of(areas), [&](int index) {
    const Rect& area = areas[index];
    for (Rect leaf :
         cheapest_partition(area.size(), kLengths, Leaves(problem, prices, costs, stencil_toll, area))) {
      leaf = leaf.moved(area.origin());
      const Cost price = price_of(prices, leaf);
      if (price == 0) continue;
      const std::optional<PaintStep> tile =
          tile_over(problem, trimmed(leaf, prices, costs), costs, stencil_toll);
      if (tile && tile_cost(*tile, costs, stencil_toll) < price) found[index].push_back(*tile);
    }
  });
  PaintSteps tiles;
  for (const PaintSteps& some : found) tiles.insert(tiles.end(), some.begin(), some.end());
  return Merger(problem, prices, costs, stencil_toll, std::move(tiles)).run();
}

}  // namespace panelc
