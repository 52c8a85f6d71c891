#include "compiler/optimize/lossy/budget.h"

#include <cmath>

#include "compiler/optimize/lossy/sketcher.h"
#include "compiler/optimize/optimizer.h"
#include "compiler/optimize/search/step_order.h"
#include "core/base/parallel.h"

namespace panelc {
namespace {

constexpr int kPaletteSizes[] = {6, 12, 24};

struct Attempt {
  Approximation result;
  Palette palette;
  float error_per_byte = 0;
  int bytes = 0;
};

/// The search with one palette.
class Fitter {
 public:
  Fitter(const BudgetTask& task, PixelFormat format, const Palette& palette)
      : task_(task),
        format_(format),
        costs_(task.costs(format)),
        ground_(choose_ground(palette)),
        sketcher_(task.source, format, palette, ground_, costs_) {}

  /// Bisects for the lowest rate of exchange whose sketch still fits.
  std::optional<Attempt> fit(float low, float high, int steps) const {
    std::optional<Attempt> best;
    for (; steps > 0; --steps) {
      const float middle = std::sqrt(low * high);
      Attempt attempt = sketch(middle);
      const bool fits = attempt.bytes <= task_.max_bytes;
      (fits ? high : low) = middle;
      if (fits && (!best || attempt.result.psnr > best->result.psnr)) best = std::move(attempt);
    }
    return best;
  }

  /// The lossless search paints a sketch in fewer bytes than its own strokes do, by overdrawing. This spends
  /// what that frees on a finer sketch.
  void polish(Attempt& best, int steps) const {
    float fitting = best.error_per_byte;
    float failing = 0;
    for (float rate = fitting * 0.85F; steps > 0; --steps) {
      Attempt attempt = sketch(rate);
      if (auto strokes = optimize(attempt.result.patch, costs_)) {
        const int bytes = task_.bytes(attempt.result.patch, *strokes);
        if (bytes < attempt.bytes) attempt.result.strokes = std::move(*strokes);
        attempt.bytes = std::min(attempt.bytes, bytes);
      }
      const float fullness = static_cast<float>(attempt.bytes) / static_cast<float>(task_.max_bytes);
      (fullness <= 1 ? fitting : failing) = rate;
      if (fullness <= 1 && attempt.result.psnr > best.result.psnr) best = std::move(attempt);
      // Bytes go roughly with the inverse square root of the rate.
      rate *= fullness * fullness * 1.005F;
      if (rate >= fitting || rate <= failing)
        rate = failing > 0 ? std::sqrt(fitting * failing) : fitting * 0.9F;
    }
  }

 private:
  /// The colour below, unless another would spare more than the fill that lays it down costs.
  Rgb choose_ground(const Palette& palette) const {
    std::vector<int> counts(palette.size());
    for (const Rgb pixel : task_.source) {
      ++counts[std::ranges::min_element(palette, {},
                                        [&](Rgb color) { return squared_distance(color, pixel); }) -
               palette.begin()];
    }
    const Rgb commonest = palette[std::ranges::max_element(counts) - counts.begin()];
    constexpr int kAlike = 48;
    return task_.below && squared_distance(*task_.below, commonest) < kAlike ? *task_.below : commonest;
  }

  Attempt sketch(float error_per_byte) const {
    Sketch drawn = sketcher_.draw(error_per_byte);
    if (task_.below != ground_)
      drawn.strokes.insert(drawn.strokes.begin(), {PaintStep::kFill, task_.source.bounds(), ground_});
    for (PaintStep& stroke : drawn.strokes) stroke.area = stroke.area.moved(task_.area.origin());
    PaintProblem patch = patch_for(task_, drawn.picture, format_);
    PaintSteps strokes = order_by_color(patch, drawn.strokes, costs_);
    const int bytes = task_.bytes(patch, strokes);
    return {{std::move(patch), std::move(strokes), psnr(task_.source, drawn.picture)},
            sketcher_.palette(),
            error_per_byte,
            bytes};
  }

  const BudgetTask& task_;
  PixelFormat format_;
  Costs costs_;
  Rgb ground_{};
  Sketcher sketcher_;
};

}  // namespace

PaintProblem patch_for(const BudgetTask& task, const Image& picture, PixelFormat format) {
  PaintProblem patch{Image(task.panel), Grid<Need>(task.panel, Need::kKeep), format};
  patch.target.paste(picture, task.area.origin());
  patch.needs.paste(picture.map([&](Rgb color) {
    return color != task.below                     ? Need::kPaint
           : nearest_color(color, format) == color ? Need::kRight
                                                   : Need::kKeep;
  }),
                    task.area.origin());
  return patch;
}

std::optional<Approximation> fit_to_budget(const BudgetTask& task) {
  std::vector<std::optional<Attempt>> attempts(task.formats.size() * std::size(kPaletteSizes));
  parallel_for(count_of(attempts), [&](int index) {
    const PixelFormat format = task.formats[index % task.formats.size()];
    const int colors = kPaletteSizes[std::size(kPaletteSizes) - 1 - index / task.formats.size()];
    attempts[index] = Fitter(task, format, choose_palette(task.source, format, colors)).fit(1, 1e10F, 10);
  });
  std::optional<Attempt> best =
      std::ranges::max(attempts, {}, [](const auto& attempt) { return attempt ? attempt->result.psnr : -1; });
  if (!best) return std::nullopt;

  const PixelFormat format = best->result.patch.format;
  const Fitter refined(
      task, format,
      recentered(best->palette, task.source, best->result.patch.target.crop(task.area), format));
  std::optional<Attempt> better = refined.fit(best->error_per_byte / 1.5F, best->error_per_byte * 1.5F, 5);
  if (better && better->result.psnr > best->result.psnr) best = std::move(better);
  refined.polish(*best, 3);
  return std::move(best->result);
}

}  // namespace panelc
