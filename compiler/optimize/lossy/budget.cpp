#include "compiler/optimize/lossy/budget.h"

#include <cmath>

#include "compiler/optimize/lossy/sketcher.h"
#include "compiler/optimize/optimizer.h"
#include "compiler/optimize/search/step_order.h"
#include "core/base/parallel.h"

namespace panelc {
namespace {

using search::Palette;

// A larger palette is truer to the picture, but spends more of the budget on changes of colour.
constexpr int kPaletteSizes[] = {24, 12, 6};

// Rates of exchange, in squared error for a byte: from all but exact to one flat colour. Ten bisections of
// their logarithm come within about 2%.
constexpr float kFinestRate = 1;
constexpr float kCoarsestRate = 1e10F;
constexpr int kWideTries = 10;

// A recentred palette moves the best rate only a little, so the second search stays within this factor.
constexpr float kNearby = 1.5F;
constexpr int kNearbyTries = 5;

// Each of these runs the whole lossless search.
constexpr int kPolishTries = 3;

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
  std::optional<Attempt> fit(float low, float high, int tries) const {
    std::optional<Attempt> best;
    for (; tries > 0; --tries) {
      const float middle = std::sqrt(low * high);
      Attempt attempt = sketch(middle);
      if (attempt.bytes > task_.max_bytes) {
        low = middle;
        continue;
      }
      high = middle;
      if (!best || attempt.result.psnr > best->result.psnr) best = std::move(attempt);
    }
    return best;
  }

  /// The lossless search paints a sketch in fewer bytes than its own steps do, by overdrawing. This spends
  /// what that frees on a finer sketch.
  void polish(Attempt& best, int tries) const {
    // Bolder cuts of the rate gain more when they fit, and waste a try when they do not.
    constexpr float kFirstCut = 0.85F;
    constexpr float kLaterCut = 0.9F;
    // Aiming at the very last byte would miss as often as not.
    constexpr float kMargin = 1.005F;

    float fitting = best.error_per_byte;
    float failing = 0;
    for (float rate = fitting * kFirstCut; tries > 0; --tries) {
      Attempt attempt = repainted(sketch(rate));
      const float fullness = static_cast<float>(attempt.bytes) / static_cast<float>(task_.max_bytes);
      if (fullness > 1) {
        failing = rate;
      } else {
        fitting = rate;
        if (attempt.result.psnr > best.result.psnr) best = std::move(attempt);
      }
      // Bytes go roughly with the inverse square root of the rate.
      rate *= fullness * fullness * kMargin;
      if (rate >= fitting || rate <= failing) {
        rate = failing > 0 ? std::sqrt(fitting * failing) : fitting * kLaterCut;
      }
    }
  }

 private:
  /// With the lossless search's steps, if those are smaller.
  Attempt repainted(Attempt attempt) const {
    std::optional<PaintSteps> steps = optimize(attempt.result.problem, costs_);
    if (!steps) return attempt;
    const int bytes = task_.bytes(attempt.result.problem, *steps);
    if (bytes < attempt.bytes) {
      attempt.result.steps = std::move(*steps);
      attempt.bytes = bytes;
    }
    return attempt;
  }

  /// The colour below, unless another would spare more than the fill that lays it down costs.
  Rgb choose_ground(const Palette& palette) const {
    std::vector<int> counts(palette.size());
    for (const Rgb pixel : task_.source) ++counts[search::nearest_index(palette, pixel)];
    const Rgb commonest = palette[std::ranges::max_element(counts) - counts.begin()];
    constexpr int kAlike = 3 * 4 * 4;  // Four samples apart in each channel.
    return task_.below && squared_distance(*task_.below, commonest) < kAlike ? *task_.below : commonest;
  }

  Attempt sketch(float error_per_byte) const {
    search::Sketch drawn = sketcher_.draw(error_per_byte);
    if (task_.below != ground_) {
      drawn.steps.insert(drawn.steps.begin(), {PaintStep::kFill, task_.source.bounds(), ground_});
    }
    for (PaintStep& step : drawn.steps) step.area = step.area.moved(task_.area.origin());
    PaintProblem problem = problem_for(task_, drawn.picture, format_);
    PaintSteps steps = search::order_by_color(problem, drawn.steps, costs_);
    const int bytes = task_.bytes(problem, steps);
    return {{std::move(problem), std::move(steps), psnr(task_.source, drawn.picture)},
            sketcher_.palette(),
            error_per_byte,
            bytes};
  }

  const BudgetTask& task_;
  PixelFormat format_;
  Costs costs_;
  Rgb ground_{};
  search::Sketcher sketcher_;
};

}  // namespace

bool far_too_detailed(const Image& picture, int max_bytes) {
  // A corner between two colours takes about a bit, in a stencil, and one between three far more.
  int bits = 0;
  for_each_point({1, 1, picture.width() - 1, picture.height() - 1}, [&](int x, int y) {
    const Rgb left = picture.at(x - 1, y);
    const Rgb above = picture.at(x, y - 1);
    if (picture.at(x, y) != left && picture.at(x, y) != above) bits += left != above ? 4 : 1;
  });
  // The estimate is rough, so it has to be over by a factor of two.
  return bits / 8 > 2 * int64_t{max_bytes};
}

PaintProblem problem_for(const BudgetTask& task, const Image& picture, PixelFormat format) {
  PaintProblem problem{Image(task.panel), Grid<Need>(task.panel, Need::kKeep), format};
  problem.wanted.paste(picture, task.area.origin());
  const auto need_of = [&](Rgb color) {
    if (color != task.below) return Need::kPaint;
    // What lies below could not be painted again if the format lacks its colour.
    return nearest_color(color, format) == color ? Need::kRight : Need::kKeep;
  };
  problem.needs.paste(picture.map(need_of), task.area.origin());
  return problem;
}

std::optional<Approximation> fit_to_budget(const BudgetTask& task) {
  std::vector<std::optional<Attempt>> attempts(task.formats.size() * std::size(kPaletteSizes));
  parallel_for(count_of(attempts), [&](int index) {
    const PixelFormat format = task.formats[index % task.formats.size()];
    const int colors = kPaletteSizes[index / task.formats.size()];
    attempts[index] = Fitter(task, format, search::choose_palette(task.source, format, colors))
                          .fit(kFinestRate, kCoarsestRate, kWideTries);
  });
  std::optional<Attempt> best =
      std::ranges::max(attempts, {}, [](const auto& attempt) { return attempt ? attempt->result.psnr : -1; });
  if (!best) return std::nullopt;

  const PixelFormat format = best->result.problem.format;
  const Fitter refined(
      task, format,
      search::recentered(best->palette, task.source, best->result.problem.wanted.crop(task.area), format));
  std::optional<Attempt> better =
      refined.fit(best->error_per_byte / kNearby, best->error_per_byte * kNearby, kNearbyTries);
  if (better && better->result.psnr > best->result.psnr) best = std::move(better);
  refined.polish(*best, kPolishTries);
  return std::move(best->result);
}

}  // namespace panelc
