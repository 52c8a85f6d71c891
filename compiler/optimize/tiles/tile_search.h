// Chooses where tiles beat fills.
//
// A tile pays where it costs less than the prices under it (prices.h). But tiles compete: one large tile
// saves on commands, while several small ones skip the cheap pixels between them, and may each get by with
// two colours. So the busy areas are cut into rectangles in the cheapest way (search/guillotine.h), where
// each rectangle is a stencil, pixels, or left to the fills. Neighbours are then joined (tile_merge.h).
#pragma once

#include "compiler/optimize/tiles/prices.h"

namespace panelc::search {

/// `stencil_toll` is what a stencil is expected to cost in changes of colour.
PaintSteps choose_tiles(const PaintProblem& problem, const Prices& prices, const Costs& costs,
                        Cost stencil_toll, Effort effort);

}  // namespace panelc::search
