#include "compiler/optimize/optimizer.h"

#include "compiler/optimize/plain_steps.h"
#include "compiler/optimize/search/fill_cover.h"
#include "compiler/optimize/search/step_order.h"
#include "compiler/optimize/search/tile_search.h"
#include "core/base/parallel.h"

namespace panelc {
namespace {

constexpr CoverStyle kStyles[] = {{false, 1, false}, {true, 1, false}, {false, 3, true}, {true, 0, true}};

struct Candidate {
  PaintSteps fills;
  PaintSteps ordered;
  Cost cost = kImpossible;
};

Costs moved(Costs costs, Point by) {
  costs.fill = [by, fill = costs.fill](const Rect& area, Rgb color) { return fill(area.moved(by), color); };
  if (costs.outline)
    costs.outline = [by, outline = costs.outline](const Rect& area) { return outline(area.moved(by)); };
  return costs;
}

Candidate complete(const PaintProblem& problem, const PaintSteps& tiles, const Costs& costs,
                   std::span<const CoverStyle> styles) {
  std::vector<Candidate> candidates(styles.size());
  parallel_for(count_of(styles), [&](int index) {
    Candidate& candidate = candidates[index];
    candidate.ordered = candidate.fills = cover_with_fills(problem, tiles, costs, styles[index]);
    candidate.ordered.insert(candidate.ordered.end(), tiles.begin(), tiles.end());
    candidate.ordered = order_by_color(problem, candidate.ordered, costs);
    candidate.cost = total_cost(candidate.ordered, costs);
  });
  return std::move(*std::ranges::min_element(candidates, {}, &Candidate::cost));
}

Candidate search(const PaintProblem& problem, const Costs& costs) {
  // Beyond this share of a fill for each pixel the picture is noisy, and fills alone have no chance.
  constexpr int kNoisy = 8;
  constexpr int kRounds = 3;
  constexpr Cost kFirstEagerness = 1.4F;
  PaintSteps fills = cover_with_fills(problem, {}, costs, kStyles[0]);
  const bool noisy = kNoisy * count_of(fills) > problem.bounds().area();
  Candidate best = noisy && costs.pixels ? Candidate{} : complete(problem, {}, costs, kStyles);
  if (!best.fills.empty()) fills = best.fills;

  Prices prices(problem.wanted.size());
  PaintSteps tiles;
  const Cost toll = 0.6F * costs.color_change;
  for (int round = 0; round < kRounds; ++round) {
    update_prices(prices, problem, fills, tiles, costs);
    // A tile is credited for the part of a fill that it covers, though the fill may still be needed. Starting
    // with too many tiles, which later rounds drop, gets out of more such traps than starting with too few.
    const Cost eagerness = round == 0 ? kFirstEagerness : 1;
    tiles = choose_tiles(problem, prices.map([&](Cost price) { return price * eagerness; }), costs,
                         is_mono(problem.format) ? 0 : toll);
    if (tiles.empty()) break;
    Candidate candidate = complete(problem, tiles, costs, kStyles);
    fills = candidate.fills;
    if (candidate.cost < best.cost) best = std::move(candidate);
  }
  return best;
}

}  // namespace

std::optional<PaintSteps> optimize(const PaintProblem& problem, const Costs& costs) {
  const Rect area = area_to_paint(problem, costs);
  if (area.empty()) return PaintSteps();
  Candidate best = search({problem.wanted.crop(area), problem.needs.crop(area), problem.format},
                          moved(costs, area.origin()));
  for (PaintStep& step : best.ordered) step.area = step.area.moved(area.origin());

  std::optional<PaintSteps> plain = paint_plainly(problem, costs);
  if (best.cost >= kImpossible || (plain && total_cost(*plain, costs) <= best.cost)) return plain;
  return std::move(best.ordered);
}

}  // namespace panelc
