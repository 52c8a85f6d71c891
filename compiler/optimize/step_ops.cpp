#include "compiler/optimize/step_ops.h"

namespace panelc {
namespace {

/// A place elsewhere in the finished picture that looks the same as the area.
std::optional<Point> find_twin(const PaintProblem& problem, const Rect& area, const Mask& unfinished) {
  for (int y = 0; y + area.height <= problem.wanted.height(); ++y) {
    for (int x = 0; x + area.width <= problem.wanted.width(); ++x) {
      bool same = !Rect::at({x, y}, area.size()).overlaps(area);
      for (int i = 0; same && i < area.area(); ++i) {
        const Point inside{i % area.width, i / area.width};
        const Point there = Point{x, y} + inside;
        same = !unfinished.at(there) && problem.wanted.at(there) == problem.wanted.at(area.origin() + inside);
      }
      if (same) return Point{x, y};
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
  Mask unfinished =
      problem.needs.map([](Need need) -> uint8_t { return need == Need::kFree || need == Need::kKeep; });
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
