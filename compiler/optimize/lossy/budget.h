// The best picture that fits a number of bytes.
//
// A start screen may have 2 KB, where an exact photo needs 40. A Sketcher draws a picture roughly, given a
// rate of exchange: how much squared error a byte must take away to be worth spending. A lower rate gives a
// finer and larger sketch. So the search is for the lowest rate that fits:
//
//   1. For each pixel format and a few sizes of palette, bisect the rate. Keep the most faithful sketch.
//   2. Move its palette's colours to the pixels that they ended up standing for, and bisect again nearby.
//   3. Let the lossless search repaint the sketch in fewer bytes, and spend those on a lower rate.
#pragma once

#include "compiler/optimize/lossy/fidelity.h"
#include "compiler/optimize/paint_problem.h"

namespace panelc {

struct Approximation {
  PaintProblem problem;  ///< As large as the panel, with the picture in its place.
  PaintSteps steps;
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
  std::function<int(const PaintProblem&, const PaintSteps&)> bytes;  ///< What the steps really take.
};

/// A quick look that spares the lossless search where a picture is many times too detailed for a budget.
bool far_too_detailed(const Image& picture, int max_bytes);

/// The problem that asks for `picture` in the task's area.
PaintProblem problem_for(const BudgetTask& task, const Image& picture, PixelFormat format);

/// Nothing if not even one flat colour fits.
std::optional<Approximation> fit_to_budget(const BudgetTask& task);

}  // namespace panelc
