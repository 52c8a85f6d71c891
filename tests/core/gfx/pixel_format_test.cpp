#include "core/gfx/pixel_format.h"

#include <rapidcheck.h>

#include "tests/support/helpers.h"

namespace panelc {
namespace {

TEST(PixelFormats, OneRedPixelInEachLayout) {
  const Image red({1, 1}, {255, 0, 0});
  EXPECT_EQ(pack(red, PixelFormat::kRgb222), Bytes{96});
  EXPECT_EQ(pack(red, PixelFormat::kRgb332), hex("E0"));
  EXPECT_EQ(pack(red, PixelFormat::kRgb565), hex("F8 00"));
  EXPECT_EQ(pack(red, PixelFormat::kRgb565, {.low_byte_first = true}), hex("00 F8"));
  EXPECT_EQ(pack(red, PixelFormat::kRgb565, {.blue_first = true}), hex("00 1F"));
  EXPECT_EQ(pack(red, PixelFormat::kRgb666), hex("3F 00 00"));
  EXPECT_EQ(pack(red, PixelFormat::kRgb888, {.blue_first = true}), hex("00 00 FF"));
}

TEST(PixelFormats, BitsStartAtTheTopLeft) {
  Image image({9, 9});
  image.at(0, 0) = image.at(8, 8) = kWhite;
  EXPECT_EQ(pack(image, PixelFormat::kMono), hex("80 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 80"));
  EXPECT_EQ(pack(image, PixelFormat::kMonoPages),
            hex("01 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 01"));
  EXPECT_EQ(pack(image, PixelFormat::kMono, {.reverse_bits = true})[0], 1);
}

TEST(PixelFormats, PackingKeepsTheNearestColours) {
  EXPECT_TRUE(rc::check([](bool swap, bool reverse, bool blue, bool dark) {
    const PixelFormat format = kPixelFormats[*rc::gen::inRange(0, 7)].value;
    Image image({*rc::gen::inRange(1, 20), *rc::gen::inRange(1, 20)});
    for (Rgb& color : image) color = Rgb::unpack(*rc::gen::resize(100, rc::gen::arbitrary<uint32_t>()));
    const PackOrder order{swap, reverse, blue, dark};
    RC_ASSERT(unpack(pack(image, format, order), image.size(), format, order) ==
              image.map([&](Rgb color) { return nearest_color(color, format); }));
  }));
}

TEST(PixelFormats, BlendingWorksOnLevels) {
  const Rgb teal = from_levels({3, 40, 20}, PixelFormat::kRgb565);
  EXPECT_EQ(blend(teal, kWhite, 0, PixelFormat::kRgb565), teal);
  EXPECT_EQ(blend(teal, kWhite, 255, PixelFormat::kRgb565), kWhite);
  EXPECT_EQ(blend(teal, kWhite, 85, PixelFormat::kRgb565), from_levels({12, 48, 24}, PixelFormat::kRgb565));
}

TEST(PixelFormats, AMaskStartsEachRowOnANewByte) {
  Mask mask({10, 2}, 1);
  mask.at(0, 1) = 0;
  EXPECT_EQ(pack_mask(mask), hex("FF C0 7F C0"));
  EXPECT_TRUE(unpack_mask(pack_mask(mask), mask.size()) == mask);
}

}  // namespace
}  // namespace panelc
