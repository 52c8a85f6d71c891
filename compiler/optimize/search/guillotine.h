// The cheapest way to cut a grid into rectangles, where each cut runs right across the piece being cut.
//
// The caller says what any rectangle costs if left whole, as a leaf. The best cost of a rectangle is then the
// least of that and, for each cut, the sum of the best costs of its two sides. A table of these is filled
// from small rectangles to large.
//
// Trying every rectangle would take time that grows with the fifth power of the side. Allowing only a ladder
// of side lengths, at any position, makes it linear in the area, and lets whole rows of rectangles be
// compared at once with vector instructions. The grid itself is larger than the ladder's top, so it is made
// up of strips, and each strip of rectangles side by side.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "backends/protocol/costs.h"

namespace panelc::search {

/// Writes to out[x] the cost of leaving the rectangle of this size at (x, y) uncut, for each x at which it
/// fits. For one y it is called with rising heights, and for one height with rising widths.
using LeafCosts = std::function<void(int y, Size size, Cost* out)>;

/// `lengths` rise from 1, and each later one is the sum of two earlier ones.
std::vector<Rect> cheapest_partition(Size grid, std::span<const int> lengths, const LeafCosts& leaf_costs);

}  // namespace panelc::search
