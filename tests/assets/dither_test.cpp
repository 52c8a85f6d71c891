#include "assets/transform/dither.h"

#include "tests/support/helpers.h"

namespace panelc {
namespace {

constexpr Dither kMethods[] = {Dither::kAuto, Dither::kFloydSteinberg, Dither::kAtkinson, Dither::kOrdered};

TEST(Dither, MiddleGreyGivesOffAFifthOfTheLight) {
  for (const Dither method : {Dither::kFloydSteinberg, Dither::kOrdered}) {
    const Image result = quantize(Image({64, 64}, {128, 128, 128}), PixelFormat::kMono, method);
    EXPECT_NEAR(std::ranges::count(result, kWhite) / 4096.0, 0.216, 0.015);
  }
}

TEST(Dither, LeavesExactColoursAloneAmongOthers) {
  for (const auto& [name, format] : kPixelFormats) {
    Image image({40, 40});
    for_each_point(image.bounds(), [&, own = format](int x, int y) {
      const Rgb color{low_byte(6 * x), low_byte(6 * y), low_byte(3 * (x + y))};
      image.at(x, y) = (x + y) % 3 == 0 ? nearest_color(color, own) : color;
    });
    for (const Dither method : kMethods) {
      const Image result = quantize(image, format, method);
      int disturbed = 0;
      for_each_point(image.bounds(), [&](int x, int y) {
        disturbed += (x + y) % 3 == 0 && result.at(x, y) != image.at(x, y);
      });
      EXPECT_EQ(disturbed, 0) << name;
    }
  }
}

TEST(Dither, AutoTellsARampFromFlatArt) {
  Image ramp({200, 40});
  for_each_point(ramp.bounds(), [&](int x, int y) {
    ramp.at(x, y) = {low_byte(x), low_byte(x), low_byte(x)};
  });
  Image art({200, 40}, {10, 100, 200});
  art.fill({20, 10, 50, 20}, {200, 90, 30});
  EXPECT_TRUE(looks_shaded(ramp));
  EXPECT_FALSE(looks_shaded(art));
}

}  // namespace
}  // namespace panelc
