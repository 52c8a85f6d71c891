#include "compiler/optimize/packing/packer.h"

#include <random>

#include "runtime/panelc.h"
#include "tests/support/helpers.h"

namespace panelc {
namespace {

/// A stretch of one row, through the runtime's decoder.
std::vector<uint32_t> decode(panelc_reader& reader, const Bytes& packed, Point from, int count) {
  panelc_seek(&reader, packed.data(), static_cast<uint16_t>(from.x), static_cast<uint16_t>(from.y));
  Bytes bytes(static_cast<size_t>(count) * reader.depth);
  panelc_unpack(&reader, bytes.data(), static_cast<uint16_t>(count));
  std::vector<uint32_t> pixels;
  for (size_t at = 0; at < bytes.size(); at += reader.depth)
    pixels.push_back(read_big_endian(bytes, at, reader.depth));
  return pixels;
}

/// Fills, noise and copies of what is already there, which nest as a tile set's do.
Grid<uint32_t> patchwork(std::mt19937& random, Size size, int depth) {
  const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
  const uint32_t mask = 0xFFFFFFFFU >> (32 - 8 * depth);
  Grid<uint32_t> picture(size);
  for (int step = below(60); step > 0; --step) {
    const Rect area = Rect{below(size.width), below(size.height), 1 + below(size.width), 1 + below(12)};
    const int kind = below(4);
    if (kind == 0) picture.fill(area, random() & mask);
    if (kind > 1) picture.paste(picture.crop(area), {below(size.width), below(size.height)});
    if (kind != 1) continue;
    const uint32_t colors = below(2) ? 3 : mask;
    for_each_point(area.intersect(picture.bounds()),
                   [&](int x, int y) { picture.at(x, y) = random() & colors; });
  }
  return picture;
}

TEST(Packer, TheDecoderReadsEachKindOfTokenAsTheFormatSays) {
  const Bytes packed =
      hex("00 00 00 00 00 06 00 03 00 00 00 01 00 12 01 02 "  // 6x3, one block of bytes
          "02 07 "                                            // symbol 0: two of 07
          "00 14 "                                            // the index
          "00  C1 08 09  D1 0A "                              // 7 7, 8 9, A A
          "FE 0A 00 14 "                                      // ten from the start
          "DF 00 02 0B");
  panelc_reader reader{};
  EXPECT_EQ(decode(reader, packed, {0, 0}, 6), (std::vector<uint32_t>{7, 7, 8, 9, 10, 10}));
  EXPECT_EQ(decode(reader, packed, {1, 2}, 5), (std::vector<uint32_t>{7, 8, 9, 11, 11}));
  EXPECT_EQ(decode(reader, packed, {3, 1}, 2), (std::vector<uint32_t>{9, 10}));
}

TEST(Packer, AnyStretchOfAnyPictureComesBack) {
  std::mt19937 random(1);
  for (int round = 0; round < 150; ++round) {
    const Size size{1 + static_cast<int>(random() % 90), 1 + static_cast<int>(random() % 60)};
    const int depth = 1 + round % 4;
    const Unpacked picture{
        .pixels = patchwork(random, size, depth), .depth = depth, .seek_pixels = 1 << round % 14};
    const std::vector<Bytes> arrays = pack_for_flash(picture);
    ASSERT_EQ(arrays.size(), 1U);
    panelc_reader reader{};
    for (int turn = 0; turn < 2 * size.height; ++turn) {
      const bool is_whole = turn < size.height;
      const int y = is_whole ? turn : static_cast<int>(random() % size.height);
      const int x = is_whole ? 0 : static_cast<int>(random() % size.width);
      const int count = is_whole ? size.width : 1 + static_cast<int>(random() % (size.width - x));
      const uint32_t* const row = picture.pixels.row(y) + x;
      ASSERT_EQ(decode(reader, arrays[0], {x, y}, count), std::vector(row, row + count))
          << round << ' ' << turn;
    }
  }
}

TEST(Packer, RepeatedRowsCostNextToNothing) {
  Grid<uint32_t> stripes({240, 240});
  for_each_point(stripes.bounds(), [&](int x, int y) { stripes.at(x, y) = x * 271; });
  EXPECT_LT(pack_for_flash({.pixels = stripes, .depth = 2}).at(0).size(), 240U * 2 + 50);
}

TEST(Packer, NoiseIsCutIntoArraysThatAvrGccTakes) {
  std::mt19937 random(2);
  Grid<uint32_t> noise({200, 200});
  for (uint32_t& pixel : noise) pixel = random() & 0xFFFF;
  int next_row = 5;
  for (const Bytes& array : pack_for_flash({.pixels = noise, .depth = 2, .origin = {0, 5}})) {
    EXPECT_LT(array.size(), 32767U);
    ASSERT_EQ(panelc_word(&array[PANELC_PACKED_Y]), next_row);
    panelc_reader reader{};
    for (int y = 0; y < panelc_word(&array[PANELC_PACKED_HEIGHT]); ++y, ++next_row) {
      ASSERT_EQ(decode(reader, array, {0, y}, 200),
                std::vector(noise.row(next_row - 5), noise.row(next_row - 4)));
    }
  }
  EXPECT_EQ(next_row, 205);
}

}  // namespace
}  // namespace panelc
