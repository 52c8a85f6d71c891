#include "compiler/lower/pictures/picture_budget.h"

#include "compiler/lower/pictures/picture_fonts.h"
#include "compiler/optimize/lossy/budget.h"
#include "compiler/optimize/lossy/fidelity.h"

namespace panelc {
namespace {

DisplayList fitted_ops(const PaintProblem& problem, const PaintSteps& steps, const LoweringContext& context) {
  return to_display_list(problem, steps, context.costs(problem.format), false);
}

BudgetTask task_for(PictureBudget budget, const Rect& area, const Surface& surface,
                    const LoweringContext& context) {
  BudgetTask task{std::move(budget.source), area,
                  surface.colors().size(),  surface.colors().at(area.origin()),
                  budget.max_bytes,         std::move(budget.formats)};
  for_each_point(area, [&](int x, int y) {
    if (task.below && (!surface.knows(x, y) || surface.colors().at(x, y) != *task.below)) task.below.reset();
  });
  task.costs = [&context](PixelFormat format) { return context.costs(format); };
  task.bytes = [&context, framing = context.bytes({})](const PaintProblem& problem, const PaintSteps& steps) {
    return context.bytes(fitted_ops(problem, steps, context)) - framing;
  };
  return task;
}

std::optional<Approximation> losslessly(const BudgetTask& task, const Image& picture, PixelFormat format) {
  if (far_too_detailed(picture, task.max_bytes)) return std::nullopt;
  PaintProblem problem = problem_for(task, picture, format);
  std::optional<PaintSteps> steps = optimize(problem, task.costs(format));
  if (!steps || task.bytes(problem, *steps) > task.max_bytes) return std::nullopt;
  return Approximation{std::move(problem), std::move(*steps)};
}

Image undithered(const Image& source, PixelFormat format) {
  return source.map([&](Rgb color) { return nearest_color(color, format); });
}

/// The exact picture if it fits, else the undithered one if that fits, else a sketch.
std::optional<Approximation> best_within(const BudgetTask& task, const Image& exact, PixelFormat format) {
  if (auto whole = losslessly(task, exact, format)) return whole;
  if (const Image nearest = undithered(task.source, format); nearest != exact) {
    if (auto plain = losslessly(task, nearest, format)) return plain;
  }
  return fit_to_budget(task);
}

/// An answer in the cache is a byte for the format, the picture in RGB888, and the paint steps.
std::optional<Approximation> remembered_best(const BudgetTask& task, const Image& exact, PixelFormat format,
                                             const LoweringContext& context) {
  const std::string below = task.below ? to_string(*task.below) : "";
  const ContentKey question =
      context.key()
          .add(task.source)
          .add(exact)
          .add(fmt::format("{} {} {} {} {} {}", task.area.x, task.area.y, below, task.max_bytes,
                           static_cast<int>(format), task.formats.size()));
  if (const auto known = context.cache().find(question)) {
    const ByteView rest = ByteView(*known).subspan(1);
    const Image picture = unpack(rest, task.area.size(), PixelFormat::kRgb888);
    return Approximation{problem_for(task, picture, static_cast<PixelFormat>(known->front())),
                         read_steps(rest.subspan(packed_size(task.area.size(), PixelFormat::kRgb888)))};
  }
  std::optional<Approximation> best = best_within(task, exact, format);
  if (!best) return std::nullopt;
  Bytes answer{static_cast<uint8_t>(best->problem.format)};
  append(answer, pack(best->problem.wanted.crop(task.area), PixelFormat::kRgb888));
  append_steps(answer, best->steps);
  context.cache().remember(question, std::move(answer));
  return best;
}

}  // namespace

int fit_picture(mark::Picture& picture, PictureBudget budget, const Surface& surface,
                const LoweringContext& context) {
  const Location where = budget.where;
  const std::span<const FontSlot> font_slots = budget.font_slots;
  const PixelFormat format = picture.format;
  const Rect area = Rect::at(picture.origin, picture.pixels.size());
  const BudgetTask task = task_for(std::move(budget), area, surface, context);
  const Costs costs = context.costs(picture.format);
  if (context.turns() != 0 || (costs.pixels && costs.pixels->band > 1)) {
    throw InputError(where, "{} cannot draw a rougher picture in fewer bytes{}; remove 'max_bytes'",
                     context.backend().device().name, context.turns() != 0 ? " while it is rotated" : "");
  }
  const Image exact = picture.pixels;
  const std::optional<Approximation> best = remembered_best(task, exact, picture.format, context);
  if (!best) {
    throw InputError(where, "{} leave no room for even a flat picture; allow more",
                     counted(std::max(0, task.max_bytes), "byte"));
  }
  picture = {picture.origin, best->problem.wanted.crop(area), Mask(area.size(), 1), best->problem.format,
             fitted_ops(best->problem, best->steps, context)};
  if (picture.pixels != exact) picture.psnr = psnr(task.source, picture.pixels);
  const bool is_rough = picture.pixels != exact && picture.pixels != undithered(task.source, format);
  if (is_rough && !font_slots.empty()) {
    std::optional<mark::Picture> in_fonts = picture_in_fonts(task, format, font_slots, surface, context);
    if (in_fonts && in_fonts->psnr > picture.psnr) {
      picture = std::move(*in_fonts);
      if (picture.pixels == exact) picture.psnr = 0;
    }
  }
  return context.bytes(*picture.ops) - context.bytes({});
}

}  // namespace panelc
