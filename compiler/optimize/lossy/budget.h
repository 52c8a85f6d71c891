// The best picture that fits a number of bytes.
#pragma once

#include "compiler/optimize/paint_problem.h"

namespace panelc {

struct Approximation {
  PaintProblem patch;  ///< As large as the panel, with the picture in its place.
  PaintSteps strokes;
  double psnr = 0;
};

struct BudgetTask {
  Image source;  ///< In full colour, blended with what lies below.
  Rect area;     ///< Its place on the panel.
  Size panel;
  std::optional<Rgb> below;  ///< Set if the area is all one known colour beforehand.
  int max_bytes = 0;
  std::vector<PixelFormat> formats;
  std::function<Costs(PixelFormat)> costs;
  std::function<int(const PaintProblem&, const PaintSteps&)> bytes;  ///< What the strokes really take.
};

/// The patch that asks for `picture` in the task's area.
PaintProblem patch_for(const BudgetTask& task, const Image& picture, PixelFormat format);

/// Nothing if not even one flat colour fits.
std::optional<Approximation> fit_to_budget(const BudgetTask& task);

}  // namespace panelc
