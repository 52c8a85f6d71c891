#include "compiler/optimize/glyphs/glyph_picture.h"

#include <random>

#include "fonts/formats/u8g.h"
#include "tests/support/helpers.h"

namespace panelc {
namespace {

constexpr TextCosts kTextCosts{.fixed = 10, .run = 9, .pen = 5, .font = 3};

Image blotches(Size size, int colors, std::minstd_rand& random) {
  const auto below = [&](int limit) { return static_cast<int>(random() % static_cast<unsigned>(limit)); };
  Image picture(size);
  for (int blotch = 0; blotch < 60; ++blotch) {
    const int shade = 1 + below(colors);
    const Rgb color{low_byte(shade * 97), low_byte(shade * 53), low_byte(shade * 29)};
    picture.fill({below(size.width), below(size.height), 1 + below(30), 1 + below(30)},
                 nearest_color(color, PixelFormat::kRgb565));
  }
  return picture;
}

/// Draws the ops with the fonts as a module would read them, and checks each limit on the way.
Image printed(const GlyphPicture& picture, const GlyphTask& task) {
  Image panel(task.panel);
  for (const Op& op : picture.ops) {
    const auto& text = std::get<op::Text>(op);
    const Bytes bytes = write_u8g(picture.fonts.at(text.font), 0);
    EXPECT_LE(count_of(bytes), task.fonts[text.font].bytes);
    const U8gFont font = read_u8g(bytes);
    EXPECT_LE(text.pen.x + font.box.right(), task.panel.width);
    EXPECT_GE(font.box.x, 0);
    EXPECT_LE(std::ranges::max(text.codes), 126);
    draw_text(panel, font.glyphs, std::u32string(text.codes.begin(), text.codes.end()), text.pen,
              text.ink.color);
  }
  return panel.crop(task.area);
}

TEST(SlowGlyphPicture, KeepsToItsRoomOnAnyPanel) {
  std::minstd_rand random;
  const std::pair<Size, Rect> places[] = {{{96, 64}, {0, 0, 96, 64}},
                                          {{160, 128}, {121, 3, 39, 125}},
                                          {{320, 240}, {90, 100, 230, 140}},
                                          {{240, 494}, {5, 150, 50, 344}},
                                          {{160, 128}, {159, 0, 1, 128}}};
  for (const auto& [panel, area] : places) {
    for (const int max_bytes : {60, 2000}) {
      const GlyphTask task{.source = blotches(area.size(), 200, random),
                           .below = Image(area.size()),
                           .area = area,
                           .panel = panel,
                           .fonts = {{0, 700}, {1, 700}},
                           .max_bytes = max_bytes,
                           .costs = kTextCosts};
      const GlyphPicture picture = fit_to_fonts(task).value();
      EXPECT_TRUE(printed(picture, task) == picture.pixels) << to_string(panel);
      EXPECT_LE(kTextCosts.fixed + count_of(picture.ops) * (kTextCosts.run + 1), max_bytes);
    }
  }
}

TEST(GlyphPicture, FlatArtThatFitsIsExact) {
  std::minstd_rand random;
  const Image art = blotches({64, 48}, 4, random);
  const GlyphTask task{.source = art,
                       .below = Image(art.size()),
                       .area = art.bounds(),
                       .panel = art.size(),
                       .fonts = {{0, 3584}, {1, 3584}},
                       .max_bytes = 2000,
                       .costs = kTextCosts};
  const GlyphPicture picture = fit_to_fonts(task).value();
  EXPECT_TRUE(picture.pixels == art);
  EXPECT_EQ(picture.fonts.size(), 1U);
}

}  // namespace
}  // namespace panelc
