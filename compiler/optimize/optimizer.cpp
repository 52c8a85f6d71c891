#include "compiler/optimize/optimizer.h"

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

int band_of(const Costs& costs) {
  return costs.pixels ? costs.pixels->band : 1;
}

/// The smallest rectangle around what must be painted.
Rect dirty_bounds(const PaintProblem& patch) {
  return ink_bounds(patch.needs.map([](Need need) -> uint8_t { return need == Need::kPaint; }));
}

/// What the search works on: the dirty part of a patch, in whole bands.
Rect working_area(const PaintProblem& patch, const Costs& costs) {
  const Rect dirty = dirty_bounds(patch);
  const int top = dirty.y / band_of(costs) * band_of(costs);
  return dirty.empty() ? Rect{}
                       : Rect{dirty.x, top, dirty.width, round_up(dirty.bottom(), band_of(costs)) - top};
}

Costs moved(Costs costs, Point by) {
  costs.fill = [by, fill = costs.fill](const Rect& area, Rgb color) { return fill(area.moved(by), color); };
  if (costs.outline)
    costs.outline = [by, outline = costs.outline](const Rect& area) { return outline(area.moved(by)); };
  return costs;
}

Candidate complete(const PaintProblem& patch, const PaintSteps& tiles, const Costs& costs,
                   std::span<const CoverStyle> styles) {
  std::vector<Candidate> candidates(styles.size());
  parallel_for(count_of(styles), [&](int index) {
    Candidate& candidate = candidates[index];
    candidate.ordered = candidate.fills = cover_with_fills(patch, tiles, costs, styles[index]);
    candidate.ordered.insert(candidate.ordered.end(), tiles.begin(), tiles.end());
    candidate.ordered = order_by_color(patch, candidate.ordered, costs);
    candidate.cost = total_cost(candidate.ordered, costs);
  });
  return std::move(*std::ranges::min_element(candidates, {}, &Candidate::cost));
}

Candidate search(const PaintProblem& patch, const Costs& costs) {
  // Beyond this share of a fill for each pixel the picture is noisy, and fills alone have no chance.
  constexpr int kNoisy = 8;
  constexpr int kRounds = 3;
  constexpr Cost kFirstEagerness = 1.4F;
  PaintSteps fills = cover_with_fills(patch, {}, costs, kStyles[0]);
  const bool noisy = kNoisy * count_of(fills) > patch.bounds().area();
  Candidate best = noisy && costs.pixels ? Candidate{} : complete(patch, {}, costs, kStyles);
  if (!best.fills.empty()) fills = best.fills;

  Prices prices(patch.target.size());
  PaintSteps tiles;
  const Cost toll = 0.6F * costs.color_change;
  for (int round = 0; round < kRounds; ++round) {
    update_prices(prices, patch, fills, tiles, costs);
    // A tile is credited for the part of a fill that it covers, though the fill may still be needed. Starting
    // with too many tiles, which later rounds drop, gets out of more such traps than starting with too few.
    const Cost eagerness = round == 0 ? kFirstEagerness : 1;
    tiles = choose_tiles(patch, prices.map([&](Cost price) { return price * eagerness; }), costs,
                         is_mono(patch.format) ? 0 : toll);
    if (tiles.empty()) break;
    Candidate candidate = complete(patch, tiles, costs, kStyles);
    fills = candidate.fills;
    if (candidate.cost < best.cost) best = std::move(candidate);
  }
  return best;
}

/// A place elsewhere in the finished picture that looks the same as the area.
std::optional<Point> find_twin(const PaintProblem& patch, const Rect& area, const Mask& unfinished) {
  for (int y = 0; y + area.height <= patch.target.height(); ++y) {
    for (int x = 0; x + area.width <= patch.target.width(); ++x) {
      bool same = !Rect::at({x, y}, area.size()).overlaps(area);
      for (int i = 0; same && i < area.area(); ++i) {
        const Point inside{i % area.width, i / area.width};
        const Point there = Point{x, y} + inside;
        same = !unfinished.at(there) && patch.target.at(there) == patch.target.at(area.origin() + inside);
      }
      if (same) return Point{x, y};
    }
  }
  return std::nullopt;
}

Op to_op(const PaintProblem& patch, const PaintStep& stroke) {
  const Ink ink{stroke.color, patch.format};
  switch (stroke.kind) {
    case PaintStep::kFill: return op::Fill{stroke.area, ink};
    case PaintStep::kOutline: return op::Outline{stroke.area, ink};
    case PaintStep::kPixels:
      return op::Pixels{stroke.area.origin(), patch.target.crop(stroke.area), patch.format};
    default:
      return op::Stencil{
          stroke.area.origin(),
          patch.target.crop(stroke.area).map([&](Rgb color) -> uint8_t { return color == stroke.color; }),
          ink,
          {stroke.second, patch.format}};
  }
}

/// Tiles or fills along one band of rows, parted where a pixel must be kept or, for fills, changes colour.
bool add_runs(const PaintProblem& patch, const Costs& costs, const Rect& band, PaintSteps& strokes) {
  const auto any_in_column = [&](int x, Need need) {
    bool found = false;
    for (int y = band.y; y < band.bottom(); ++y) found = found || patch.needs.at(x, y) == need;
    return found;
  };
  for (int x = band.x; x < band.right(); ++x) {
    if (!any_in_column(x, Need::kPaint)) continue;
    if (any_in_column(x, Need::kKeep)) return false;
    const Rgb color = patch.target.at(x, band.y);
    int last = x;
    for (int next = x + 1; next < band.right() && !any_in_column(next, Need::kKeep); ++next) {
      if (!costs.pixels && patch.target.at(next, band.y) != color) break;
      if (any_in_column(next, Need::kPaint)) last = next;
    }
    strokes.push_back({costs.pixels ? PaintStep::kPixels : PaintStep::kFill,
                       {x, band.y, last + 1 - x, band.height},
                       color});
    x = last;
  }
  return true;
}

}  // namespace

bool far_too_detailed(const Image& picture, int max_bytes) {
  // A corner between two colours takes about a bit, in a stencil, and one between three far more.
  int bits = 0;
  for_each_point({1, 1, picture.width() - 1, picture.height() - 1}, [&](int x, int y) {
    const Rgb left = picture.at(x - 1, y);
    const Rgb above = picture.at(x, y - 1);
    if (picture.at(x, y) != left && picture.at(x, y) != above) bits += left != above ? 4 : 1;
  });
  return bits / 8 > 2 * int64_t{max_bytes};
}

std::optional<PaintSteps> paint_plainly(const PaintProblem& patch, const Costs& costs) {
  const Rect area = working_area(patch, costs);
  Costs only_pixels = costs;
  only_pixels.stencil.reset();
  if (area.empty()) return PaintSteps();
  if (const auto tile = tile_over(patch, area, only_pixels, 0)) return PaintSteps{*tile};
  PaintSteps strokes;
  for (int y = area.y; y < area.bottom(); y += band_of(costs)) {
    if (!add_runs(patch, costs, {area.x, y, area.width, band_of(costs)}, strokes)) return std::nullopt;
  }
  return strokes;
}

std::optional<PaintSteps> optimize(const PaintProblem& patch, const Costs& costs) {
  const Rect area = working_area(patch, costs);
  if (area.empty()) return PaintSteps();
  Candidate best =
      search({patch.target.crop(area), patch.needs.crop(area), patch.format}, moved(costs, area.origin()));
  for (PaintStep& stroke : best.ordered) stroke.area = stroke.area.moved(area.origin());

  std::optional<PaintSteps> plain = paint_plainly(patch, costs);
  if (best.cost >= kImpossible || (plain && total_cost(*plain, costs) <= best.cost)) return plain;
  return std::move(best.ordered);
}

DisplayList to_display_list(const PaintProblem& patch, const PaintSteps& strokes, const Costs& costs,
                            bool copies) {
  DisplayList list;
  DisplayList copied;
  Mask unfinished =
      patch.needs.map([](Need need) -> uint8_t { return need == Need::kFree || need == Need::kKeep; });
  Mask sources(unfinished.size());
  for (const PaintStep& stroke : strokes) {
    const bool worth_trying = copies && costs.copy && stroke.kind == PaintStep::kPixels &&
                              costs.copy(stroke.area) < stroke_cost(stroke, costs) &&
                              ink_bounds(sources.crop(stroke.area)).empty();
    const std::optional<Point> twin = worth_trying ? find_twin(patch, stroke.area, unfinished) : std::nullopt;
    if (!twin) {
      list.push_back(to_op(patch, stroke));
      continue;
    }
    // Copies come last, so none may read what another has yet to write.
    copied.emplace_back(op::Copy{Rect::at(*twin, stroke.area.size()), stroke.area.origin()});
    sources.fill(Rect::at(*twin, stroke.area.size()), 1);
    unfinished.fill(stroke.area, 1);
  }
  std::ranges::move(copied, std::back_inserter(list));
  return list;
}

}  // namespace panelc
