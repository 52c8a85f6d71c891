#include "core/gfx/shapes.h"

#include "tests/support/helpers.h"

namespace panelc {
namespace {

TEST(Shapes, ADiscIsSymmetricAndFillsItsBox) {
  Mask disc({21, 21});
  for (const Rect& rect : ring_rects({10, 10}, 10, 11)) disc.fill(rect, 1);
  EXPECT_EQ(ink_bounds(disc), disc.bounds());
  EXPECT_TRUE(rotated(disc, 1) == disc);
  EXPECT_NEAR(std::ranges::count(disc, 1), 3.1416 * 10.5 * 10.5, 10);
}

TEST(Shapes, ALineIsTheSameFromEitherEnd) {
  for_each_point({-5, -5, 11, 11}, [](int x, int y) {
    std::vector<Point> back = line_points({x, y}, {0, 0});
    std::ranges::reverse(back);
    EXPECT_TRUE(back == line_points({0, 0}, {x, y})) << x << ',' << y;
  });
}

}  // namespace
}  // namespace panelc
