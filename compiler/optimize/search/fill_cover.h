// Covers a paint problem with filled rectangles that may overdraw one another.
//
// A button with a label takes dozens of rectangles if they must go around the letters, and one if the letters
// are painted over it afterwards. So the search runs backward, from the top level of overdraw down. Whatever
// it has covered will be painted later, and the rectangles below may run straight through that.
//
//   1. Split the picture into islands, which are areas of one colour.
//   2. Take small islands first, since details tend to lie on top of larger things.
//   3. At an island's first uncovered pixel, take the rectangle that gains most. Repeat until none is left.
//   4. Reverse the list into painting order, and cut away what turned out not to be needed.
//
// An island that is already right needs no fill. But if it is a hole in something else, as in the letter O,
// covering it lets one rectangle do for the ring around it. This is all greedy, so the optimiser tries
// several styles.
#pragma once

#include "compiler/optimize/paint_problem.h"

namespace panelc::search {

struct CoverStyle {
  bool by_color = false;  ///< Finish one colour before the next, rather than take the smallest areas first.
  int hole_limit = 1;     ///< Repaint an enclosed area that is already right if this many rectangles do it.
  bool sideways = false;  ///< Sweep in columns rather than rows.
};

/// In painting order, for all that `tiles` leave. What the device cannot fill comes back as it would be
/// filled, at a cost of kImpossible.
PaintSteps cover_with_fills(const PaintProblem& problem, const PaintSteps& tiles, const Costs& costs,
                            CoverStyle style);

}  // namespace panelc::search
