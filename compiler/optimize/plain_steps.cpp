#include "compiler/optimize/plain_steps.h"

#include "compiler/optimize/tiles/tile.h"

namespace panelc {
namespace {

/// The height of the strips that tiles come in: 8 where memory is laid out in pages, and otherwise 1.
int band_of(const Costs& costs) {
  return costs.pixels ? costs.pixels->band : 1;
}

/// Tiles or fills along one band of rows, parted where a pixel must be kept or, for fills, changes colour.
bool add_runs(const PaintProblem& problem, const Costs& costs, const Rect& band, PaintSteps& steps) {
  const auto any_in_column = [&](int x, Need need) {
    bool found = false;
    for (int y = band.y; y < band.bottom(); ++y) found = found || problem.needs.at(x, y) == need;
    return found;
  };
  for (int x = band.x; x < band.right(); ++x) {
    if (!any_in_column(x, Need::kPaint)) continue;
    if (any_in_column(x, Need::kKeep)) return false;
    const Rgb color = problem.wanted.at(x, band.y);
    int last = x;
    for (int next = x + 1; next < band.right() && !any_in_column(next, Need::kKeep); ++next) {
      if (!costs.pixels && problem.wanted.at(next, band.y) != color) break;
      if (any_in_column(next, Need::kPaint)) last = next;
    }
    steps.push_back({costs.pixels ? PaintStep::kPixels : PaintStep::kFill,
                     {x, band.y, last + 1 - x, band.height},
                     color});
    x = last;
  }
  return true;
}

}  // namespace

Rect area_to_paint(const PaintProblem& problem, const Costs& costs) {
  const Rect dirty = ink_bounds(problem.needs.map([](Need need) -> uint8_t { return need == Need::kPaint; }));
  if (dirty.empty()) return {};
  const int band = band_of(costs);
  const int top = dirty.y / band * band;
  return {dirty.x, top, dirty.width, round_up(dirty.bottom(), band) - top};
}

std::optional<PaintSteps> paint_plainly(const PaintProblem& problem, const Costs& costs) {
  const Rect area = area_to_paint(problem, costs);
  Costs only_pixels = costs;
  only_pixels.stencil.reset();
  if (area.empty()) return PaintSteps();
  if (const auto tile = search::tile_over(problem, area, only_pixels, 0)) return PaintSteps{*tile};
  PaintSteps steps;
  for (int y = area.y; y < area.bottom(); y += band_of(costs)) {
    if (!add_runs(problem, costs, {area.x, y, area.width, band_of(costs)}, steps)) return std::nullopt;
  }
  return steps;
}

}  // namespace panelc
