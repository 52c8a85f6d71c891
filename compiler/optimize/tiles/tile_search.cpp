#include "compiler/optimize/tiles/tile_search.h"

#include "compiler/optimize/search/guillotine.h"
#include "compiler/optimize/tiles/tile.h"
#include "compiler/optimize/tiles/tile_merge.h"
#include "core/base/parallel.h"

namespace panelc::search {
namespace {

// The sides that a tile may have before merging. The ladder is dense where a pixel more or less matters. Time
// and memory grow with the square of its size.
constexpr int kLengths[] = {1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 32};
constexpr int kQuickLengths[] = {1, 2, 4, 8, 16, 32};
constexpr int kLongest = kLengths[std::size(kLengths) - 1];

// The search runs on slabs of this many rows, which bounds its memory and gives the processors their shares.
constexpr int kSlab = 64;

// Only the surroundings of blocks of this side whose prices reach this many bytes are searched. A lower
// threshold finds a few more tiles, and spends time on plain areas.
constexpr int kBlock = 8;
constexpr Cost kWorthALook = 1.5F;

/// The costs of uncut rectangles within one area: the least of pixels, a stencil and the prices. It is asked
/// for rising heights, so it keeps a summary of each column and adds rows to that.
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
    // Plain locals and conditionals let compilers make vector instructions of the loop.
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
      pixels_reach_[x] = pixels_reach_from(x);
      if (costs_.stencil) stencil_reach_[x] = stencil_reach_from(x);
    }
  }

  // These two build on the reach from the next column.

  int pixels_reach_from(int x) const {
    if (columns_[x].barred) return 0;
    return x + 1 < area_.width ? 1 + pixels_reach_[x + 1] : 1;
  }

  int stencil_reach_from(int x) const {
    const TwoColors& own = columns_[x];
    const bool repeats =
        x + 1 < area_.width && own.first == columns_[x + 1].first && own.second == columns_[x + 1].second;
    if (repeats && own.suits_stencil(costs_) && stencil_reach_[x + 1] > 0) return stencil_reach_[x + 1] + 1;
    TwoColors colors;
    int reach = 0;
    for (; reach < kLongest && x + reach < area_.width; ++reach) {
      colors.add(columns_[x + reach]);
      if (!colors.suits_stencil(costs_)) break;
    }
    return reach;
  }

  const PaintProblem& problem_;
  const Prices& prices_;
  const Costs& costs_;
  Cost stencil_toll_;
  Rect area_;
  int depth_ = 0;  ///< How many rows the columns have taken in.
  std::vector<TwoColors> columns_;
  std::vector<Cost> column_prices_;
  std::vector<Cost> sums_;  ///< Of the prices left of each column.
  std::vector<int> stencil_reach_;
  std::vector<int> pixels_reach_;
};

/// Adds an area, united with all that it comes to overlap.
void add_united(std::vector<Rect>& areas, Rect area) {
  const auto overlaps = [&](const Rect& other) { return other.overlaps(area); };
  for (auto other = std::ranges::find_if(areas, overlaps); other != areas.end();
       other = std::ranges::find_if(areas, overlaps)) {
    area = area.unite(*other);
    areas.erase(other);
  }
  areas.push_back(area);
}

/// Areas around the blocks that are dear enough for a tile to have a chance. Most of a typical screen is not.
std::vector<Rect> busy_areas(const Prices& prices) {
  std::vector<Rect> areas;
  for (int top = 0; top < prices.height(); top += kSlab) {
    const Rect slab = Rect{0, top, prices.width(), kSlab}.intersect(prices.bounds());
    std::vector<Rect> found;
    for (int y = slab.y; y < slab.bottom(); y += kBlock) {
      for (int x = 0; x < slab.width; x += kBlock) {
        const Rect block = Rect{x, y, kBlock, kBlock}.intersect(slab);
        if (price_of(prices, block) >= kWorthALook) add_united(found, block.inset(-kBlock).intersect(slab));
      }
    }
    areas.insert(areas.end(), found.begin(), found.end());
  }
  return areas;
}

/// Without the edges that hold nothing of any price. A tile that must fill its band keeps its rows.
Rect priced_bounds(const Rect& area, const Prices& prices, const Costs& costs) {
  const Rect used =
      ink_bounds(prices.crop(area).map([](Cost price) -> uint8_t { return price > 0; })).moved(area.origin());
  return costs.pixels && costs.pixels->band > 1 ? Rect{used.x, area.y, used.width, area.height} : used;
}

}  // namespace

PaintSteps choose_tiles(const PaintProblem& problem, const Prices& prices, const Costs& costs,
                        Cost stencil_toll, Effort effort) {
  if (!costs.pixels && !costs.stencil) return {};
  using Ladder = std::span<const int>;
  const Ladder lengths = effort == Effort::kFull ? Ladder(kLengths) : Ladder(kQuickLengths);
  const std::vector<Rect> areas = busy_areas(prices);
  std::vector<PaintSteps> found(areas.size());
  parallel_for(count_of(areas), [&](int index) {
    const Rect& area = areas[index];
    for (Rect leaf :
         cheapest_partition(area.size(), lengths, Leaves(problem, prices, costs, stencil_toll, area))) {
      leaf = leaf.moved(area.origin());
      const Cost price = price_of(prices, leaf);
      if (price == 0) continue;
      const std::optional<PaintStep> tile =
          tile_over(problem, priced_bounds(leaf, prices, costs), costs, stencil_toll);
      if (tile && tile_cost(*tile, costs, stencil_toll) < price) found[index].push_back(*tile);
    }
  });
  PaintSteps tiles;
  for (const PaintSteps& some : found) tiles.insert(tiles.end(), some.begin(), some.end());
  return merge_tiles(problem, prices, costs, stencil_toll, std::move(tiles));
}

}  // namespace panelc::search
