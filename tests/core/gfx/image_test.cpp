#include "core/gfx/image.h"

#include "tests/support/helpers.h"

namespace panelc {
namespace {

TEST(Grid, InkBoundsHoldAllInkAndNoMore) {
  Mask mask({7, 5});
  EXPECT_EQ(ink_bounds(mask), Rect{});
  EXPECT_EQ(ink_bounds(Mask({0, 3})), Rect{});
  mask.at(6, 1) = mask.at(2, 3) = 1;
  EXPECT_EQ(ink_bounds(mask), (Rect{2, 1, 5, 3}));
}

TEST(Grid, ACropIsEmptyBeyondTheEdges) {
  const Grid<int> cropped = Grid<int>({2, 2}, 7).crop({1, -1, 2, 2});
  EXPECT_THAT(std::vector(cropped.begin(), cropped.end()), ElementsAre(0, 0, 7, 0));
}

}  // namespace
}  // namespace panelc
