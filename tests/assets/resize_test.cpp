#include "assets/transform/resize.h"

#include <random>

#include "tests/support/helpers.h"

namespace panelc {
namespace {

TEST(Resize, AveragesLightAndIgnoresHiddenColours) {
  RgbaImage checks({64, 64});
  for_each_point(checks.bounds(),
                 [&](int x, int y) { checks.at(x, y) = Rgba::opaque((x + y) % 2 ? kWhite : kBlack); });
  EXPECT_NEAR(resize_smooth(checks, {8, 8}).at(4, 4).r, 188, 1);

  for_each_point(checks.bounds(), [&](int x, int y) {
    checks.at(x, y) = (x + y) % 2 ? Rgba{255, 0, 0, 255} : Rgba{0, 255, 0, 0};
  });
  EXPECT_EQ(resize_smooth(checks, {8, 8}).at(4, 4).g, 0);
}

/// Any colours, a quarter of them hidden and a quarter half seen.
RgbaImage speckles(Size size) {
  std::minstd_rand random;
  RgbaImage image(size);
  for (Rgba& pixel : image) {
    const auto bits = static_cast<uint32_t>(random());
    const uint8_t alphas[] = {0, 255, 255, low_byte(bits >> 23)};
    pixel = {low_byte(bits >> 16), low_byte(bits >> 8), low_byte(bits), alphas[bits >> 29]};
  }
  return image;
}

uint32_t checksum_of(const RgbaImage& image) {
  uint32_t sum = 0;
  for (const Rgba pixel : image) {
    for (const uint8_t sample : {pixel.r, pixel.g, pixel.b, pixel.a}) sum = sum * 31 + sample;
  }
  return sum;
}

// The checksums are of what stb_image_resize 0.97 makes of the same pictures.
TEST(Resize, KeepsThePixelsOfReleasedPictures) {
  struct Case {
    Size from;
    Size to;
    uint32_t checksum;
  };
  const Case cases[] = {
      {{64, 48}, {16, 12}, 0xF84DD03F}, {{301, 7}, {131, 5}, 0x14C91741}, {{5, 3}, {300, 17}, 0xF13FC181},
      {{40, 9}, {13, 31}, 0x33C33721},  {{30, 30}, {30, 29}, 0xD72A97A7}, {{200, 200}, {1, 1}, 0x00460183},
      {{1, 1}, {4, 4}, 0x497464D0},
  };
  for (const Case& one : cases) {
    EXPECT_EQ(checksum_of(resize_smooth(speckles(one.from), one.to)), one.checksum) << to_string(one.from);
  }
}

TEST(Resize, EveryFlatGreyStaysAsItIs) {
  for (int sample = 0; sample < 256; ++sample) {
    const Rgba grey{low_byte(sample), low_byte(sample), low_byte(sample), 255};
    EXPECT_TRUE(resize_smooth(RgbaImage({7, 3}, grey), {3, 7}) == RgbaImage({3, 7}, grey)) << sample;
  }
}

}  // namespace
}  // namespace panelc
