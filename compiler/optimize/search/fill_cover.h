// Covers a problem with filled rectangles that may overdraw one another.
//
// It works from the top level down. Whatever has been covered will be painted later, so the rectangles below
// may run straight through it: the letters go first, and the button behind them is then a single rectangle.
#pragma once

#include "compiler/optimize/paint_problem.h"

namespace panelc {

struct CoverStyle {
  bool by_color = false;  ///< Finish one colour before the next, rather than take the smallest areas first.
  int hole_limit = 1;     ///< Repaint an enclosed area that is already right if this many rectangles do it.
  bool sideways = false;  ///< Sweep in columns rather than rows.
};

/// In painting order, for all that `tiles` leave. What the device cannot fill comes back as it would be
/// filled, at a cost of kImpossible.
PaintSteps cover_with_fills(const PaintProblem& problem, const PaintSteps& tiles, const Costs& costs,
                            CoverStyle style);

/// For each pixel, the index of the last step that paints it, or -1.
Grid<int> last_painters(const PaintSteps& steps, Size size);

}  // namespace panelc
