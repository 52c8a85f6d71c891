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
  Image target;
  Grid<Need> needs;
  PixelFormat format = PixelFormat::kMono;

  Rect bounds() const { return target.bounds(); }
};

/// A step of the optimiser's answer. Tiles hold the patch's own pixels, so they are right wherever they land.
struct PaintStep {
  enum Kind : uint8_t { kFill, kOutline, kStencil, kPixels };

  Kind kind = kFill;
  Rect area;
  Rgb color{};   ///< Of a fill or an outline, or one of a stencil's two.
  Rgb second{};  ///< The stencil's other colour.

  bool is_tile() const { return kind >= kStencil; }
};

using PaintSteps = std::vector<PaintStep>;

/// Calls visit(x, y) for each pixel that the stroke paints.
template <typename Visit>
void for_each_pixel(const PaintStep& stroke, Visit visit) {
  const Rect& area = stroke.area;
  for (int y = area.y; y < area.bottom(); ++y) {
    const bool hollow = stroke.kind == PaintStep::kOutline && y != area.y && y != area.last().y;
    for (int x = area.x; x < area.right(); x += hollow ? std::max(1, area.width - 1) : 1) visit(x, y);
  }
}

/// Without changes of colour.
inline Cost stroke_cost(const PaintStep& stroke, const Costs& costs) {
  switch (stroke.kind) {
    case PaintStep::kFill: return costs.fill(stroke.area, stroke.color);
    case PaintStep::kOutline: return costs.outline(stroke.area);
    case PaintStep::kStencil: return costs.stencil->of(stroke.area);
    default: return costs.pixels->of(stroke.area);
  }
}

}  // namespace panelc
