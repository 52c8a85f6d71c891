#include "compiler/optimize/step_ops.h"

namespace panelc {
namespace {

/// Whether the finished picture shows at `there` what it shows in `area`.
bool is_twin(const PaintProblem& problem, const Rect& area, Point there, const Mask& unfinished) {
  if (Rect::at(there, area.size()).overlaps(area)) return false;
  for (int y = 0; y < area.height; ++y) {
    for (int x = 0; x < area.width; ++x) {
      const Point source = there + Point{x, y};
      if (unfinished.at(source) || problem.wanted.at(source) != problem.wanted.at(area.x + x, area.y + y)) {
        return false;
      }
    }
  }
  return true;
}

std::optional<Point> find_twin(const PaintProblem& problem, const Rect& area, const Mask& unfinished) {
  for (int y = 0; y + area.height <= problem.wanted.height(); ++y) {
    for (int x = 0; x + area.width <= problem.wanted.width(); ++x) {
      if (is_twin(problem, area, {x, y}, unfinished)) return Point{x, y};
    }
  }
  return std::nullopt;
}

Op to_op(const PaintProblem& problem, const PaintStep& step) {
  const Ink ink{step.color, problem.format};
  switch (step.kind) {
    case PaintStep::kFill: return op::Fill{step.area, ink};
    case PaintStep::kOutline: return op::Outline{step.area, ink};
    case PaintStep::kPixels:
      return op::Pixels{step.area.origin(), problem.wanted.crop(step.area), problem.format};
    default:
      return op::Stencil{
          step.area.origin(),
          problem.wanted.crop(step.area).map([&](Rgb color) -> uint8_t { return color == step.color; }),
          ink,
          {step.second, problem.format}};
  }
}

}  // namespace

DisplayList to_display_list(const PaintProblem& problem, const PaintSteps& steps, const Costs& costs,
                            bool copies) {
  DisplayList list;
  DisplayList copied;
  // Pixels that will not have their wanted colour when the copies start.
  Mask unfinished =
      problem.needs.map([](Need need) -> uint8_t { return need == Need::kFree || need == Need::kKeep; });
  // Pixels that a copy reads, and that therefore cannot be left to a copy themselves.
  Mask sources(unfinished.size());
  for (const PaintStep& step : steps) {
    const bool worth_trying = copies && costs.copy && step.kind == PaintStep::kPixels &&
                              costs.copy(step.area) < step_cost(step, costs) &&
                              ink_bounds(sources.crop(step.area)).empty();
    const std::optional<Point> twin = worth_trying ? find_twin(problem, step.area, unfinished) : std::nullopt;
    if (!twin) {
      list.push_back(to_op(problem, step));
      continue;
    }
    // Copies come last, so none may read what another has yet to write.
    copied.emplace_back(op::Copy{Rect::at(*twin, step.area.size()), step.area.origin()});
    sources.fill(Rect::at(*twin, step.area.size()), 1);
    unfinished.fill(step.area, 1);
  }
  std::ranges::move(copied, std::back_inserter(list));
  return list;
}

}  // namespace panelc
