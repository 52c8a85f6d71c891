#include "compiler/optimize/tiles/tile_merge.h"

#include "compiler/optimize/tiles/tile.h"

namespace panelc::search {
namespace {

// Neighbours are looked for on rings this far out: those that touch, and those across a narrow gap.
constexpr int kNeighbourDistances[] = {1, 3};

// A joined tile is not even priced if what it adds to the two is both more than this many pixels and more
// than a quarter of it. That saves time, and such a tile would seldom pay.
constexpr int kSmallAddition = 256;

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
      bool growing = !tiles_[index].area.empty();
      while (growing) growing = grow(index);
    }
    std::erase_if(tiles_, [](const PaintStep& tile) { return tile.area.empty(); });
    return std::move(tiles_);
  }

 private:
  bool grow(int index) {
    const Rect own = tiles_[index].area;
    std::vector<int> neighbours;
    for (const int distance : kNeighbourDistances) {
      for_each_pixel({PaintStep::kOutline, own.inset(-distance)}, [&](int x, int y) {
        const int other = owners_.bounds().contains(Point{x, y}) ? owners_.at(x, y) : -1;
        if (other >= 0 && std::ranges::count(neighbours, other) == 0) neighbours.push_back(other);
      });
    }
    return std::ranges::any_of(neighbours, [&](int other) {
      const Rect both = own.unite(tiles_[other].area);
      const int added = both.area() - own.area() - tiles_[other].area.area();
      return added <= std::max(kSmallAddition, both.area() / 4) && try_replace(index, both);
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
  PaintSteps tiles_;  ///< One that was swallowed has an empty area.
  Grid<int> owners_;  ///< The index of the tile over each pixel, or -1.
};

}  // namespace

PaintSteps merge_tiles(const PaintProblem& problem, const Prices& prices, const Costs& costs,
                       Cost stencil_toll, PaintSteps tiles) {
  return Merger(problem, prices, costs, stencil_toll, std::move(tiles)).run();
}

}  // namespace panelc::search
