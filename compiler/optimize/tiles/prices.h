// What the fills spend on each pixel.
//
// To judge a tile, the search must know what it would save. Covering the picture again for every possible
// tile is far too slow. Instead each fill's cost is shared out among the pixels that show it, and a tile is
// taken to save the sum of the prices under it. A plain background is then nearly free, and a lone speck
// dear.
#pragma once

#include "compiler/optimize/paint_problem.h"

namespace panelc::search {

using Prices = Grid<Cost>;

/// Sets the price of every pixel that `tiles` leave uncovered. Those under a tile keep theirs.
void update_prices(Prices& prices, const PaintProblem& problem, const PaintSteps& fills,
                   const PaintSteps& tiles, const Costs& costs);

inline Cost price_of(const Prices& prices, const Rect& area) {
  Cost sum = 0;
  for_each_point(area, [&](int x, int y) { sum += prices.at(x, y); });
  return sum;
}

}  // namespace panelc::search
