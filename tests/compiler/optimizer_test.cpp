#include "compiler/optimize/optimizer.h"
#include "compiler/optimize/plain_steps.h"
#include "compiler/optimize/step_ops.h"

#include <random>

#include "compiler/optimize/search/guillotine.h"
#include "compiler/optimize/search/step_order.h"
#include "tests/support/helpers.h"

namespace panelc {
namespace {

using search::cheapest_partition;
using search::total_cost;

Costs costs_of(const std::string& name, PixelFormat format) {
  return Backend(device(name)).emitter().costs(Dialect::kLive, format, true, {});
}

PaintProblem over_black(const Image& wanted, PixelFormat format) {
  return {wanted, wanted.map([](Rgb color) { return color == kBlack ? Need::kRight : Need::kPaint; }),
          format};
}

Rgb color_painted(const PaintStep& step, Rgb wanted) {
  if (step.kind == PaintStep::kPixels) return wanted;
  return step.kind == PaintStep::kStencil && wanted != step.color ? step.second : step.color;
}

TEST(Optimizer, PaintsAButtonUnderItsLabel) {
  Image button({60, 40});
  button.fill({5, 5, 50, 30}, {0, 0, 255});
  button.fill({20, 15, 20, 3}, kWhite);
  const PaintSteps steps = optimize(over_black(button, PixelFormat::kRgb332),
                                    costs_of("digole-color-160x128", PixelFormat::kRgb332))
                               .value();
  ASSERT_EQ(steps.size(), 2);
  EXPECT_EQ(steps[0].area, (Rect{5, 5, 50, 30}));
  EXPECT_EQ(steps[1].area, (Rect{20, 15, 20, 3}));
}

TEST(Optimizer, TakesOneStencilForTwoColourNoise) {
  std::mt19937 random(1);
  Image noise({80, 70});
  for (Rgb& color : noise) color = random() % 2 ? kWhite : Rgb{255, 0, 0};
  const Costs costs = costs_of("digole-color-160x128", PixelFormat::kRgb565);
  EXPECT_LT(total_cost(optimize(over_black(noise, PixelFormat::kRgb565), costs).value(), costs),
            80 * 70 / 8 + 40);
}

TEST(Optimizer, CopiesARepeatedTileOnTheSsd1331) {
  std::mt19937 random(1);
  Image tile({12, 12});
  for (Rgb& color : tile) color = nearest_color(Rgb::unpack(random() | 0x101010), PixelFormat::kRgb565);
  Image picture({96, 64});
  for (const int x : {4, 40, 70}) picture.paste(tile, {x, x / 2});
  const PaintProblem problem = over_black(picture, PixelFormat::kRgb565);
  const Costs costs = costs_of("ssd1331", PixelFormat::kRgb565);
  const DisplayList list = to_display_list(problem, optimize(problem, costs).value(), costs, true);
  EXPECT_EQ(std::ranges::count_if(list, [](const Op& op) { return std::holds_alternative<op::Copy>(op); }),
            2);
}

TEST(Optimizer, ReachesAnyProblemAndNeverTouchesWhatMustBeKept) {
  const Costs costs = costs_of("digole-color-160x128", PixelFormat::kRgb332);
  for (unsigned seed = 0; seed < 150; ++seed) {
    std::mt19937 random(seed);
    const auto pick = [&](int count) { return static_cast<int>(random() % count); };
    const auto some_area = [&] {
      return Rect{pick(50), pick(40), 1 + pick(1 + pick(30)), 1 + pick(1 + pick(30))};
    };
    PaintProblem problem{Image({50, 40}), Grid<Need>({50, 40}), PixelFormat::kRgb332};
    for (int left = pick(300); left > 0; --left) {
      problem.wanted.fill(some_area(),
                          unpack_color(Bytes{low_byte(37 * pick(2 + seed % 6))}, problem.format));
    }
    for (int left = pick(12); left > 0; --left) problem.needs.fill(some_area(), static_cast<Need>(pick(4)));

    const Rgb stranger{1, 2, 3};
    Image panel = problem.wanted;
    for_each_point(panel.bounds(), [&](int x, int y) {
      if (problem.needs.at(x, y) != Need::kRight) panel.at(x, y) = stranger;
    });
    const PaintSteps steps = optimize(problem, costs).value();
    for (const PaintStep& step : steps) {
      for_each_pixel(step,
                     [&](int x, int y) { panel.at(x, y) = color_painted(step, problem.wanted.at(x, y)); });
    }
    int wrong = 0;
    for_each_point(panel.bounds(), [&](int x, int y) {
      const Need need = problem.needs.at(x, y);
      wrong +=
          need != Need::kFree && panel.at(x, y) != (need == Need::kKeep ? stranger : problem.wanted.at(x, y));
    });
    EXPECT_EQ(wrong, 0) << seed;
    EXPECT_LE(total_cost(steps, costs), total_cost(paint_plainly(problem, costs).value(), costs)) << seed;
  }
}

TEST(Guillotine, FindsTheOneCheapRectangle) {
  constexpr int kLengths[] = {1, 2, 3, 4, 6};
  const Rect cheap{5, 2, 3, 4};
  const std::vector<Rect> leaves = cheapest_partition({13, 9}, kLengths, [&](int y, Size size, Cost* out) {
    for (int x = 0; x + size.width <= 13; ++x) {
      out[x] = Rect::at({x, y}, size) == cheap ? 1 : static_cast<Cost>(size.area());
    }
  });
  EXPECT_THAT(leaves, Contains(cheap));
  Grid<int> times({13, 9});
  for (const Rect& leaf : leaves) for_each_point(leaf, [&](int x, int y) { ++times.at(x, y); });
  EXPECT_EQ(std::ranges::count(times, 1), 13 * 9);
}

}  // namespace
}  // namespace panelc
