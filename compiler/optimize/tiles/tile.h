// Which tile can paint a given rectangle. Pixels can paint any, and a stencil one of at most two colours.
// Neither may touch a pixel that must be kept.
#pragma once

#include <algorithm>
#include <optional>

#include "compiler/optimize/paint_problem.h"

namespace panelc::search {

/// The colours of an area, as long as there are at most two.
struct TwoColors {
  static constexpr uint32_t kNone = 0xFFFFFFFF;
  uint32_t first = kNone;
  uint32_t second = kNone;
  bool more = false;    ///< There is a third colour.
  bool barred = false;  ///< There is a pixel that must be kept.

  void add(uint32_t color) {
    if (color == kNone || color == first || color == second) return;
    if (second != kNone) more = true;
    if (first == kNone) {
      first = color;
    } else {
      second = color;
    }
  }

  void add(const PaintProblem& problem, int x, int y) {
    const Need need = problem.needs.at(x, y);
    barred = barred || need == Need::kKeep;
    if (need != Need::kFree) add(problem.wanted.at(x, y).packed());
  }

  void add(const TwoColors& other) {
    add(other.first);
    add(other.second);
    more = more || other.more;
    barred = barred || other.barred;
  }

  bool suits_stencil(const Costs& costs) const {
    if (more || barred) return false;
    return costs.any_background || second == kNone || first == kBlack.packed() || second == kBlack.packed();
  }
};

/// `stencil_toll`, here and wherever tiles are chosen, is what a stencil is expected to cost in changes of
/// colour.
inline Cost tile_cost(const PaintStep& tile, const Costs& costs, Cost stencil_toll) {
  return step_cost(tile, costs) + (tile.kind == PaintStep::kStencil ? stencil_toll : 0);
}

/// The cheapest tile that can paint the area, if any can.
inline std::optional<PaintStep> tile_over(const PaintProblem& problem, const Rect& area, const Costs& costs,
                                          Cost stencil_toll) {
  TwoColors colors;
  for_each_point(area, [&](int x, int y) { colors.add(problem, x, y); });
  const PaintStep pixels{PaintStep::kPixels, area};
  const PaintStep stencil{PaintStep::kStencil, area, Rgb::unpack(colors.first),
                          Rgb::unpack(colors.second == TwoColors::kNone ? 0 : colors.second)};
  const Cost as_pixels = costs.pixels && !colors.barred ? tile_cost(pixels, costs, 0) : kImpossible;
  const Cost as_stencil =
      costs.stencil && colors.suits_stencil(costs) ? tile_cost(stencil, costs, stencil_toll) : kImpossible;
  if (std::min(as_pixels, as_stencil) >= kImpossible) return std::nullopt;
  return as_stencil < as_pixels ? stencil : pixels;
}

}  // namespace panelc::search
