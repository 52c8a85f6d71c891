#include "compiler/optimize/tiles/prices.h"

#include <unordered_map>

namespace panelc::search {
namespace {

// For a fill that the device cannot do. High enough to force a tile, and low enough for sums of prices to
// stay accurate.
constexpr Cost kHighestPrice = 1000;

}  // namespace

void update_prices(Prices& prices, const PaintProblem& problem, const PaintSteps& fills,
                   const PaintSteps& tiles, const Costs& costs) {
  PaintSteps all = fills;
  all.insert(all.end(), tiles.begin(), tiles.end());
  const Grid<int> painters = last_painters(all, prices.size());
  std::vector<int> pixels(all.size());
  for_each_point(prices.bounds(), [&](int x, int y) {
    if (painters.at(x, y) >= 0 && problem.needs.at(x, y) != Need::kFree) ++pixels[painters.at(x, y)];
  });
  // The fills of one colour share the cost of setting it once.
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
    if (painter >= count_of(fills)) return;  // Under a tile.
    const bool is_free = painter < 0 || problem.needs.at(x, y) == Need::kFree;
    prices.at(x, y) = is_free ? 0 : shares[painter];
  });
}

}  // namespace panelc::search
