// The optimiser's question and its answer.
//
// The question is a paint problem: the wanted picture, and for each pixel whether it has to be painted, may
// be, or must not be. The answer is a list of paint steps, in painting order, of four kinds:
//
//   fill      a rectangle of one colour, for a few bytes whatever its size
//   outline   the edge of a rectangle, one pixel wide
//   stencil   a rectangle of two colours, at one bit a pixel
//   pixels    a rectangle of any colours, at the format's full price
//
// Stencils and pixels are both called tiles. What each step costs on a device is told by Costs.
#pragma once

#include "backends/protocol/costs.h"
#include "core/gfx/pixel_format.h"

namespace panelc {

enum class Need : uint8_t {
  kPaint,  ///< It must be given its colour.
  kRight,  ///< It has its colour. It may be painted over, as long as it ends that way.
  kFree,   ///< Something will cover it, so anything goes.
  kKeep,   ///< It could not be put back, so it must not be touched.
};

/// The optimiser's task: a picture to reach, on a panel that may already show some of it.
struct PaintProblem {
  Image wanted;
  Grid<Need> needs;
  PixelFormat format = PixelFormat::kMono;

  Rect bounds() const { return wanted.bounds(); }
};

/// How hard to search. A quick search is for hundreds of frames, where the full one would take minutes.
enum class Effort { kFull, kQuick };

/// A step of the optimiser's answer. Tiles hold the wanted pixels, so they are right wherever they land.
struct PaintStep {
  enum Kind : uint8_t { kFill, kOutline, kStencil, kPixels };

  Kind kind = kFill;
  Rect area;
  Rgb color{};   ///< Of a fill or an outline, or one of a stencil's two.
  Rgb second{};  ///< The stencil's other colour.

  bool is_tile() const { return kind >= kStencil; }
};

using PaintSteps = std::vector<PaintStep>;

/// Calls visit(x, y) for each pixel that the step paints.
template <typename Visit>
void for_each_pixel(const PaintStep& step, Visit visit) {
  const Rect& area = step.area;
  for (int y = area.y; y < area.bottom(); ++y) {
    const bool hollow = step.kind == PaintStep::kOutline && y != area.y && y != area.last().y;
    const int stride = hollow ? std::max(1, area.width - 1) : 1;
    for (int x = area.x; x < area.right(); x += stride) visit(x, y);
  }
}

/// For each pixel, the index of the last step that paints it, or -1.
inline Grid<int> last_painters(const PaintSteps& steps, Size size) {
  Grid<int> painters(size, -1);
  for (int index = 0; index < count_of(steps); ++index) {
    for_each_pixel(steps[index], [&](int x, int y) { painters.at(x, y) = index; });
  }
  return painters;
}

/// Without changes of colour.
inline Cost step_cost(const PaintStep& step, const Costs& costs) {
  switch (step.kind) {
    case PaintStep::kFill: return costs.fill(step.area, step.color);
    case PaintStep::kOutline: return costs.outline(step.area);
    case PaintStep::kStencil: return costs.stencil->of(step.area);
    default: return costs.pixels->of(step.area);
  }
}

}  // namespace panelc
