// Joins neighbouring tiles.
//
// The partition cannot make a tile longer than its ladder or across the seam of two slabs, and every tile
// pays for a command of its own. So each tile in turn tries the rectangle around itself and a neighbour, and
// takes it if that costs less than all that it swallows.
#pragma once

#include "compiler/optimize/tiles/prices.h"

namespace panelc::search {

PaintSteps merge_tiles(const PaintProblem& problem, const Prices& prices, const Costs& costs,
                       Cost stencil_toll, PaintSteps tiles);

}  // namespace panelc::search
