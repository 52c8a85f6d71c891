#include "compiler/optimize/optimizer.h"

#include "compiler/optimize/plain_steps.h"
#include "compiler/optimize/search/fill_cover.h"
#include "compiler/optimize/search/step_order.h"
#include "compiler/optimize/tiles/prices.h"
#include "compiler/optimize/tiles/tile_search.h"
#include "core/base/parallel.h"

namespace panelc {
namespace {

// Which style covers a picture best cannot be told beforehand, so all of these are tried. Each takes one more
// cover in every round.
constexpr search::CoverStyle kStyles[] = {{.by_color = false, .hole_limit = 1, .sideways = false},
                                          {.by_color = true, .hole_limit = 1, .sideways = false},
                                          {.by_color = false, .hole_limit = 3, .sideways = true},
                                          {.by_color = true, .hole_limit = 0, .sideways = true}};

// How often tiles and fills take turns. A further round can only help, and takes as long as the one before.
constexpr int kRounds = 3;

// With fewer pixels than this for each fill the picture is noisy, and fills alone have no chance.
constexpr int kFewestPixelsPerFill = 8;

// A tile is credited for as much of a fill as it covers, though the fill may still be needed. Starting with
// too many tiles, which later rounds drop, gets out of more such traps than starting with too few. So the
// first round raises all prices by this factor.
constexpr Cost kFirstEagerness = 1.4F;

// Tiles are chosen before their order is known, so a stencil is charged the changes of colour that ordering
// typically leaves.
constexpr Cost kColorChangesPerStencil = 0.6F;

/// One whole answer.
struct Candidate {
  PaintSteps fills;
  PaintSteps ordered;  ///< The fills and the tiles.
  Cost cost = kImpossible;
};

/// The costs as seen from a crop that starts at `by`. Far coordinates can take more bytes.
Costs moved(Costs costs, Point by) {
  costs.fill = [by, fill = costs.fill](const Rect& area, Rgb color) { return fill(area.moved(by), color); };
  if (costs.outline) {
    costs.outline = [by, outline = costs.outline](const Rect& area) { return outline(area.moved(by)); };
  }
  return costs;
}

/// The cheapest answer that has these tiles.
Candidate complete(const PaintProblem& problem, const PaintSteps& tiles, const Costs& costs, Effort effort) {
  std::vector<Candidate> candidates(effort == Effort::kFull ? std::size(kStyles) : 1);
  parallel_for(count_of(candidates), [&](int index) {
    Candidate& candidate = candidates[index];
    candidate.ordered = candidate.fills = search::cover_with_fills(problem, tiles, costs, kStyles[index]);
    candidate.ordered.insert(candidate.ordered.end(), tiles.begin(), tiles.end());
    candidate.ordered = search::order_by_color(problem, candidate.ordered, costs);
    candidate.cost = search::total_cost(candidate.ordered, costs);
  });
  return std::move(*std::ranges::min_element(candidates, {}, &Candidate::cost));
}

Candidate take_turns(const PaintProblem& problem, const Costs& costs, Effort effort) {
  PaintSteps fills = search::cover_with_fills(problem, {}, costs, kStyles[0]);
  const bool noisy = kFewestPixelsPerFill * count_of(fills) > problem.bounds().area();
  Candidate best = noisy && costs.pixels ? Candidate{} : complete(problem, {}, costs, effort);
  if (!best.fills.empty()) fills = best.fills;

  search::Prices prices(problem.wanted.size());
  PaintSteps tiles;
  const Cost stencil_toll = is_mono(problem.format) ? 0 : kColorChangesPerStencil * costs.color_change;
  const int rounds = effort == Effort::kFull ? kRounds : 1;
  for (int round = 0; round < rounds; ++round) {
    search::update_prices(prices, problem, fills, tiles, costs);
    const Cost eagerness = round == 0 ? kFirstEagerness : 1;
    tiles = search::choose_tiles(problem, prices.map([&](Cost price) { return price * eagerness; }), costs,
                                 stencil_toll, effort);
    if (tiles.empty()) break;
    Candidate candidate = complete(problem, tiles, costs, effort);
    fills = candidate.fills;
    if (candidate.cost < best.cost) best = std::move(candidate);
  }
  return best;
}

}  // namespace

std::optional<PaintSteps> optimize(const PaintProblem& problem, const Costs& costs, Effort effort) {
  const Rect area = area_to_paint(problem, costs);
  if (area.empty()) return PaintSteps();
  Candidate best = take_turns({problem.wanted.crop(area), problem.needs.crop(area), problem.format},
                              moved(costs, area.origin()), effort);
  for (PaintStep& step : best.ordered) step.area = step.area.moved(area.origin());

  std::optional<PaintSteps> plain = paint_plainly(problem, costs);
  if (best.cost >= kImpossible || (plain && search::total_cost(*plain, costs) <= best.cost)) return plain;
  return std::move(best.ordered);
}

}  // namespace panelc
