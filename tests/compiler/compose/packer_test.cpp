#include "compiler/optimize/packing/packer.h"

#include <random>

#include "tests/support/helpers.h"
#include "tests/support/layer_reader.h"

namespace panelc {
namespace {

using Pixels = std::vector<uint32_t>;

/// Fills, noise and copies of what is already there, which nest as a tile set's do.
Grid<uint32_t> patchwork(std::mt19937& random, Size size, int depth) {
  const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
  const uint32_t mask = 0xFFFFFFFFU >> (32 - 8 * depth);
  Grid<uint32_t> picture(size);
  for (int step = below(60); step > 0; --step) {
    const Rect area = Rect{below(size.width), below(size.height), 1 + below(size.width), 1 + below(12)};
    const int kind = below(5);
    if (kind == 0) picture.fill(area, random() & mask);
    if (kind == 2) {
      const int period = 1 + below(5);
      for_each_point(area.intersect(picture.bounds()),
                     [&](int x, int y) { picture.at(x, y) = (x / period + y) % 3; });
    }
    if (kind > 2) picture.paste(picture.crop(area), {below(size.width), below(size.height)});
    if (kind != 1) continue;
    const uint32_t colors = below(2) ? 3 : mask;
    for_each_point(area.intersect(picture.bounds()),
                   [&](int x, int y) { picture.at(x, y) = random() & colors; });
  }
  return picture;
}

TEST(Packer, TheDecoderOfColoursReadsEachKindOfTokenAsTheFormatSays) {
  const Bytes packed =
      hex("00 00 00 00 00 08 00 04 00 00 00 01 "  // 8x4
          "01 02 01 02 00 18 00 2B 00 1B "        // one block of single bytes
          "00 01 "                                // symbol 2: symbols 0 and 1
          "02 07  05 "                            // symbol 0: two of 07; symbol 1: one of 05
          "02  A1 08 09  AD 01 "                  // 7 7 5, 8 9, 5 5 5
          "CA 07 "                                // ten from the start
          "E4 00 1C "                             // four from the literal
          "AB 00 0A FF 0B");
  LayerReader reader({packed}, Packing::kColors, 1);
  EXPECT_EQ(reader.read({0, 0}, 0, 8), (Pixels{7, 7, 5, 8, 9, 5, 5, 5}));
  EXPECT_EQ(reader.read({1, 2}, 0, 7), (Pixels{7, 8, 9, 5, 5, 11, 11}));
  EXPECT_EQ(reader.read({3, 1}, 0, 2), (Pixels{8, 9}));
  EXPECT_EQ(reader.read({7, 3}, 0, 1), Pixels{11});
}

TEST(Packer, TheDecoderOfBytesReadsEachKindOfTokenAsTheFormatSays) {
  const Bytes packed =
      hex("00 00 00 00 00 06 00 03 00 00 00 01 00 0E "  // 6x3
          "02 08 09  42 07 "                            // 8 9, 7 7
          "86 06 "                                      // six from the start
          "C3 00 11 "                                   // three from the run
          "40 05 0B");
  LayerReader reader({packed}, Packing::kBytes, 1);
  EXPECT_EQ(reader.read({0, 0}, 0, 6), (Pixels{8, 9, 7, 7, 8, 9}));
  EXPECT_EQ(reader.read({0, 2}, 0, 6), (Pixels{8, 11, 11, 11, 11, 11}));
  EXPECT_EQ(reader.read({1, 1}, 0, 5), (Pixels{7, 8, 9, 7, 7}));
}

TEST(Packer, AnyStretchOfAnyPictureComesBack) {
  std::mt19937 random(1);
  const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
  for (int round = 0; round < 150; ++round) {
    const Size size{1 + below(round % 10 == 0 ? 400 : 90), 1 + below(30)};
    const Packing packing = round % 3 == 0 ? Packing::kBytes : Packing::kColors;
    const int depth = 1 + below(packing == Packing::kBytes ? 2 : 4);
    const int variants = 1 + below(3);
    const Unpacked picture{.pixels = patchwork(random, {size.width, size.height * variants}, depth),
                           .depth = depth,
                           .variant_count = variants,
                           .packing = packing,
                           .seek_tokens = 1 << below(12)};
    LayerReader reader(pack_for_flash(picture), packing, depth);
    for (int turn = 0; turn < 2 * picture.pixels.height(); ++turn) {
      const bool is_whole = turn < picture.pixels.height();
      const int y = is_whole ? turn : below(picture.pixels.height());
      const int x = is_whole ? 0 : below(size.width);
      const int count = is_whole ? size.width : 1 + below(size.width - x);
      const uint32_t* const row = picture.pixels.row(y) + x;
      ASSERT_EQ(reader.read({x, y % size.height}, y / size.height, count), Pixels(row, row + count))
          << round << ' ' << turn;
    }
  }
}

TEST(Packer, RepeatedRowsCostNextToNothing) {
  Grid<uint32_t> stripes({240, 240});
  for_each_point(stripes.bounds(), [&](int x, int y) { stripes.at(x, y) = x * 271; });
  EXPECT_LT(pack_for_flash({.pixels = stripes, .depth = 2}).at(0).size(), 240U * 2 + 80);
}

TEST(Packer, TwoColoursAtRandomTakeAboutTwoBitsEach) {
  std::mt19937 random(3);
  Grid<uint32_t> dots({100, 100});
  for (uint32_t& pixel : dots) pixel = random() % 2 * 0xFFFF;
  EXPECT_LT(pack_for_flash({.pixels = dots, .depth = 2}).at(0).size(), 100U * 100 / 4 + 100);
}

TEST(Packer, LargePicturesAreCutIntoArraysThatAvrGccAndTheDecodersTake) {
  std::mt19937 random(2);
  for (const Packing packing : {Packing::kColors, Packing::kBytes}) {
    Grid<uint32_t> noise({200, 200});
    for (uint32_t& pixel : noise) pixel = random() & 0xFFFF;
    const std::vector<Bytes> arrays =
        pack_for_flash({.pixels = noise, .depth = 2, .origin = {0, 5}, .packing = packing});
    for (const Bytes& array : arrays) EXPECT_LT(array.size(), 32767U);
    LayerReader reader(arrays, packing, 2);
    for (int y = 0; y < 200; ++y) {
      ASSERT_EQ(reader.read({0, y + 5}, 0, 200), Pixels(noise.row(y), noise.row(y) + 200));
    }
  }
}

}  // namespace
}  // namespace panelc
