// Chooses where tiles beat fills.
//
// Each pixel has a price: its share of the fill that paints it. A tile pays where it costs less than the
// prices under it, and the cheapest partition into tiles and areas left to the fills is found exactly.
#pragma once

#include "compiler/optimize/paint_problem.h"

namespace panelc {

using Prices = Grid<Cost>;

/// Sets the price of every pixel that `tiles` leave uncovered. Those under a tile keep theirs.
void update_prices(Prices& prices, const PaintProblem& problem, const PaintSteps& fills,
                   const PaintSteps& tiles, const Costs& costs);

/// `stencil_toll` is what a stencil is expected to cost in changes of colour.
PaintSteps choose_tiles(const PaintProblem& problem, const Prices& prices, const Costs& costs,
                        Cost stencil_toll);

/// The cheapest tile that can paint the area, if any can.
std::optional<PaintStep> tile_over(const PaintProblem& problem, const Rect& area, const Costs& costs,
                                   Cost stencil_toll);

}  // namespace panelc
