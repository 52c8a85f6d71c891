#include <numeric>
#include <set>

#include "fonts/faces/typeface.h"
#include "tests/support/helpers.h"

namespace panelc {
namespace {

Typeface smooth_sans(int size, int levels, Hinting hinting = Hinting::kUsual) {
  return {{.family = "DejaVu Sans", .size = size, .hinting = hinting, .smooth = true, .levels = levels}, {}};
}

TEST(SmoothGlyphs, HaveEvenLevelsAndInkWhereHalfCovered) {
  Typeface typeface = smooth_sans(20, 4);
  const Glyph& glyph = *typeface.load('S');
  EXPECT_EQ(std::set<int>(glyph.coverage.begin(), glyph.coverage.end()), (std::set<int>{0, 85, 170, 255}));
  EXPECT_TRUE(glyph.ink == glyph.coverage.map([](uint8_t covered) -> uint8_t { return covered >= 128; }));
  EXPECT_TRUE(typeface.load(' ')->coverage.empty());
}

TEST(SmoothGlyphs, CoverTheAreaOfTheOutline) {
  // The font's I is a rectangle of 202 by 1493, in an em of 2048.
  Typeface typeface = smooth_sans(40, 16, Hinting::kNone);
  const Grid<uint8_t>& coverage = typeface.load('I')->coverage;
  const double scale = 40.0 / 2048;
  EXPECT_NEAR(std::accumulate(coverage.begin(), coverage.end(), 0) / 255.0, 202 * 1493 * scale * scale, 2);
}

TEST(SmoothGlyphs, TrimmingKeepsFaintEdges) {
  Glyph glyph{Mask({4, 3}), 5, 0, 0, Grid<uint8_t>({4, 3})};
  glyph.coverage.at(1, 1) = 85;
  glyph.coverage.at(2, 1) = 255;
  glyph.ink.at(2, 1) = 1;
  const Glyph tight = trimmed(glyph);
  EXPECT_EQ(tight.bounds(), (Rect{1, -2, 2, 1}));
  EXPECT_EQ(tight.coverage.at(0, 0), 85);
}

}  // namespace
}  // namespace panelc
