// The expected bytes are worked out by hand, from the formats as their headers describe them.
#include "core/gfx/pixel_format.h"
#include "fonts/faces/face.h"
#include "fonts/formats/gfx/gfx.h"
#include "fonts/formats/lvgl/bitmaps.h"
#include "fonts/formats/lvgl/lvgl_font.h"
#include "fonts/formats/u8g2/u8g2.h"
#include "tests/support/helpers.h"

namespace panelc {
namespace {

Glyph block(Size size, int advance = 1, int x_offset = 0, int y_offset = 0) {
  return {Mask(size, 1), advance, x_offset, y_offset};
}

/// "#." over ".#", one below the baseline.
Glyph diagonal() {
  return {unpack_mask(hex("80 40"), {2, 2}), 3, 0, -1};
}

template <typename Work>
std::string refusal(Work work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

Glyphs glyphs_in(std::string_view source, const std::string& wanted = "") {
  const std::unique_ptr<Face> face = open_array_face(as_bytes(source), wanted);
  Glyphs glyphs;
  for (const char32_t character : face->info().characters) glyphs[character] = face->glyph(character).value();
  return glyphs;
}

// With runs of 2 and 1 bits, a glyph is 01 01 1 0 111 for its measures, then 00 1 0 and 01 1 0, lowest bit
// first.
constexpr std::string_view kU8g2Vector =
    "02 00 02 01 02 02 01 01 03 02 02 00 FF 01 FF 01 FF 00 00 00 05 00 07 "
    "41 05 DA C9 00 00 00 00 04 FF FF 20 AC 06 DA C9 00 00 00";

TEST(U8g2, ReadsTheVector) {
  const BitmapFont font = read_u8g2(hex(kU8g2Vector));
  EXPECT_TRUE(font.glyphs == (Glyphs{{'A', diagonal()}, {0x20AC, diagonal()}}));
  EXPECT_EQ(font.line.ascent, 1);
  EXPECT_EQ(font.line.descent, 1);
}

TEST(U8g2, WritesTheVector) {
  // Runs of 1 bit each are as small, and are tried first: 0 1 0, 1 0 0, 1 1 0.
  EXPECT_EQ(to_hex(write_u8g2({{'A', diagonal()}, {0x20AC, diagonal()}}, {})),
            "02 00 01 01 02 02 01 01 03 02 02 00 FF 01 FF 01 FF 00 00 00 05 00 07 "
            "41 05 DA 95 01 00 00 00 04 FF FF 20 AC 06 DA 95 01 00 00");
}

TEST(U8g2, ReadsAFontFromBeforeTheIndex) {
  Bytes font = hex(kU8g2Vector);
  font.erase(font.begin() + 30, font.begin() + 34);
  EXPECT_TRUE(read_u8g2(font).glyphs == read_u8g2(hex(kU8g2Vector)).glyphs);
}

TEST(U8g2, RefusesEveryTruncation) {
  const Bytes font = hex(kU8g2Vector);
  for (size_t size = 0; size < font.size(); ++size) {
    EXPECT_THROW(read_u8g2(ByteView(font).first(size)), Error) << size;
  }
}

TEST(U8g2, NoNumberWraps) {
  const auto problem = [](const Glyphs& glyphs) { return refusal([&] { write_u8g2(glyphs, {}); }); };
  for (const Glyph& glyph : {block({127, 127}, 127, 127), block({1, 1}, -128, -128, -128)}) {
    EXPECT_TRUE(read_u8g2(write_u8g2({{0, glyph}}, {})).glyphs.at(0) == glyph);
  }
  EXPECT_THAT(problem({{'A', block({128, 1})}}), HasSubstr("width"));
  EXPECT_THAT(problem({{'A', block({1, 128}, 1, 0, -9)}}), HasSubstr("height"));
  EXPECT_THAT(problem({{'A', block({1, 1}, 128)}}), HasSubstr("advance"));
  EXPECT_THAT(problem({{'A', block({1, 1}, 1, -129)}}), HasSubstr("x offset"));
  EXPECT_THAT(problem({{'A', block({1, 1}, 1, 0, -129)}}), HasSubstr("y offset"));
  EXPECT_THAT(problem({{'A', block({1, 2}, 1, 0, 126)}}), HasSubstr("ascent"));
  EXPECT_THAT(problem({{'A', block({1, 100})}, {'B', block({1, 1}, 1, 0, -28)}}), HasSubstr("span 1x128"));
}

TEST(Gfx, RestsInkOnTheCursorsRowAndSharesBitmaps) {
  const GfxFont font = make_gfx({{'A', diagonal()}, {'C', block({3, 3}, 4, -1)}, {'D', diagonal()}}, {5, 2});
  EXPECT_EQ(to_hex(font.bitmaps), "90 FF 80");
  EXPECT_THAT(font.glyphs, ElementsAre(GfxGlyph{0, 2, 2, 3, 0, 0}, GfxGlyph{}, GfxGlyph{1, 3, 3, 4, -1, -2},
                                       GfxGlyph{0, 2, 2, 3, 0, 0}));
  EXPECT_EQ(font.line_height, 7);
}

TEST(Gfx, DoesNotEndWithTheTallestGlyph) {
  EXPECT_EQ(make_gfx({{'A', block({1, 2})}, {'B', block({1, 3})}}, {}).last(), 'C');
}

TEST(Gfx, NoNumberWraps) {
  const auto problem = [](const Glyph& glyph, int line = 1) {
    return refusal([&] { make_gfx({{'A', glyph}}, {line, 0}); });
  };
  EXPECT_EQ(problem(block({255, 254}, 255, -128, -126), 255), "");
  EXPECT_THAT(problem(block({256, 1})), HasSubstr("width"));
  EXPECT_THAT(problem(block({1, 1}, 256)), HasSubstr("advance"));
  EXPECT_THAT(problem(block({1, 1}, -1)), HasSubstr("advance"));
  EXPECT_THAT(problem(block({1, 1}, 1, 128)), HasSubstr("x offset"));
  EXPECT_THAT(problem(block({1, 129})), HasSubstr("ascent"));
  EXPECT_THAT(problem(block({1, 1}, 1, 0, -127)), HasSubstr("descent"));
  EXPECT_THAT(problem(block({1, 1}), 256), HasSubstr("256 pixels apart"));
}

constexpr std::string_view kGfxSource = R"(#include <Adafruit_GFX.h>
const uint8_t DotsBitmaps[] PROGMEM = {0x90, /* }; */ 0b10000000,
#if MORE
  0xFF
#endif
};
const GFXglyph DotsGlyphs[] PROGMEM = {{0, 2, 2, 3, 0, 0},  // '{'
                                       {0, 0, 0, 0, 0, 0}, {1, 1, 1, 1, -1, 0}};
const GFXfont Dots PROGMEM = {(uint8_t *)DotsBitmaps, (GFXglyph *)DotsGlyphs, 0x41, 'C', 6};
const GFXfont PROGMEM ONE = {(uint8_t *)&DotsBitmaps[0], (GFXglyph *)DotsGlyphs, 48, 48, 6};
)";

TEST(FontSource, ReadsGfxFontsByName) {
  EXPECT_TRUE(glyphs_in(kGfxSource) == (Glyphs{{'A', diagonal()}, {'C', block({1, 1}, 1, -1)}}));
  EXPECT_TRUE(glyphs_in(kGfxSource, "ONE") == (Glyphs{{'0', diagonal()}}));
  EXPECT_THAT(refusal([] { glyphs_in(kGfxSource, "Dot"); }), HasSubstr("did you mean 'Dots'"));
}

TEST(FontSource, TakesOddSpacesAndLineEnds) {
  const std::string source(kGfxSource);
  EXPECT_TRUE(glyphs_in(replace_all(source, " ", "\u00A0")) == glyphs_in(source));
  EXPECT_TRUE(glyphs_in(replace_all(source, "\n", "\r")) == glyphs_in(source));
}

TEST(FontSource, RefusesGfxFontsThatPointPastTheirArrays) {
  const auto problem = [](std::string_view from, std::string_view to) {
    return refusal([&] { glyphs_in(replace_all(std::string(kGfxSource), from, to)); });
  };
  EXPECT_THAT(problem("'C'", "'D'"), HasSubstr("DotsGlyphs ends before code 68"));
  EXPECT_THAT(problem("{1, 1, 1,", "{2, 1, 1,"), HasSubstr("DotsBitmaps has a preprocessor line"));
  EXPECT_THAT(problem("-1, 0}", "-129, 0}"), HasSubstr("x offset of -129"));
  EXPECT_THAT(problem("*)DotsGlyphs", "*)Others"), HasSubstr("Others, which is not in the file"));
}

TEST(FontSource, ReadsU8g2Strings) {
  // The last 0 is the string's own.
  const std::string source = R"(const char *greeting = "//";
const uint8_t u8g2_font_dots[42] U8G2_FONT_SECTION("u8g2_font_dots") =
  "\2\0\2\1\2\2\1\1\3\2\2\0\377\1\377\1\377\0\0\0\5\0\aA\5\332\311"
  "\0\0\0\0\4\xFF\xFF \254\6\332\311\0\0";)";
  EXPECT_TRUE(glyphs_in(source) == read_u8g2(hex(kU8g2Vector)).glyphs);
  EXPECT_THAT(refusal([&] { glyphs_in(source.substr(0, source.size() - 5)); }), HasSubstr("closing quote"));
}

TEST(FontSource, ReadsABareBdf) {
  const std::string source =
      "STARTFONT 2.1\nSTARTCHAR a.png\nENCODING 65\nDWIDTH 3 0\nBBX 2 2 0 -1\nBITMAP\n80\n40\nENDCHAR\n";
  EXPECT_TRUE(glyphs_in(source) == (Glyphs{{'A', diagonal()}}));
  EXPECT_THAT(refusal([&] { glyphs_in(replace_all(source, "40\n", "")); }), HasSubstr("line 8"));
  EXPECT_THAT(refusal([&] { glyphs_in(replace_all(source, "ENDCHAR", "")); }), HasSubstr("ends within"));
}

TEST(Lvgl, PacksLevelsAcrossRows) {
  Glyph glyph = block({3, 2});
  glyph.coverage = Grid<uint8_t>({3, 2}, 255);
  std::ranges::copy(Bytes{0, 85, 170}, glyph.coverage.begin());
  EXPECT_EQ(to_hex(lvgl_bitmap(glyph, 2)), "1B F0");
  EXPECT_EQ(to_hex(lvgl_bitmap(glyph, 4)), "05 AF FF");
}

TEST(Lvgl, CompressesThreeBits) {
  // 111 111 1 0, then 000 000 and eleven 1 bits, and a count of 3 for the fifteen 0 that the rows become.
  EXPECT_EQ(to_hex(lvgl_bitmap(block({3, 6}), 3)), "FE 03 FF 86");
}

/// As LVGL searches. Version 8 takes a range to be one longer.
int glyph_number(const std::vector<LvglMap>& maps, char32_t code, int version) {
  for (const LvglMap& map : maps) {
    const auto offset = static_cast<int>(code - map.start);
    if (offset < 0 || offset >= map.length + (version == 8 ? 1 : 0)) continue;
    if (map.offsets.empty()) return map.first_glyph + offset;
    const auto found = std::ranges::find(map.offsets, offset);
    return found == map.offsets.end() ? 0 : map.first_glyph + static_cast<int>(found - map.offsets.begin());
  }
  return 0;
}

TEST(Lvgl, BothVersionsFindEveryGlyphAndNoOther) {
  for (const int runs : {3, 100}) {
    std::vector<char32_t> codes;
    for (int run = 0; run < runs; ++run) {
      for (int i = 0; i < (run % 3 == 1 ? 2 : 20 + run / 4); ++i) codes.push_back(32 + 50 * run + i);
    }
    const char32_t last = codes.back();
    codes.insert(codes.end(), {last + 65534, last + 65535, 0x10FFFF});
    const std::vector<LvglMap> maps = lvgl_maps(codes);
    EXPECT_LE(maps.size(), 64U);
    for (const LvglMap& map : maps) EXPECT_LE(map.length, 65535);
    for (const int version : {8, 9}) {
      for (int index = 0; index < count_of(codes); ++index) {
        ASSERT_EQ(glyph_number(maps, codes[index], version), index + 1);
        if (std::ranges::binary_search(codes, codes[index] + 1)) continue;
        ASSERT_EQ(glyph_number(maps, codes[index] + 1, version), 0);
      }
    }
  }
}

TEST(Lvgl, KerningFitsItsFields) {
  const LvglKerning wide = lvgl_kerning({{{1, 300}, -200}, {{2, 1}, 6}}, 300);
  EXPECT_TRUE(wide.has_wide_pairs);
  EXPECT_EQ(wide.pixels_per_step, 2);
  EXPECT_THAT(wide.values, ElementsAre(-100, 3));

  // Classes would be smaller than so many pairs, but no two of the 256 left glyphs kern alike.
  GlyphKerning unlike;
  for_each_point({1, 1, 256, 9}, [&](int left, int right) {
    unlike[{left, right}] = 1 + (left >> (right - 1) & 1);
  });
  EXPECT_EQ(lvgl_kerning(unlike, 256).pairs.size(), 2 * unlike.size());
  std::erase_if(unlike, [](const auto& entry) { return entry.first.first == 256; });
  EXPECT_EQ(lvgl_kerning(unlike, 256).left_count, 255);

  const LvglFont font = make_lvgl({{'A', block({1, 1}, 2)}}, {}, {{{'A', 'A'}, -5}}, 1);
  EXPECT_THAT(font.kerning.value().values, ElementsAre(-2));
}

TEST(Lvgl, AsksForLargeDescriptorsOnlyWhenItMust) {
  const auto settings = [](const Glyphs& glyphs) { return settings_for(make_lvgl(glyphs, {}, {}, 4)); };
  EXPECT_THAT(settings({{'A', block({255, 255}, 255, -128, 127)}}), IsEmpty());
  for (const Glyph& glyph : {block({256, 1}), block({1, 256}), block({1, 1}, 256), block({1, 1}, 1, 128),
                             block({1, 1}, 1, 0, -129)}) {
    EXPECT_THAT(settings({{'A', glyph}}), ElementsAre("LV_FONT_FMT_TXT_LARGE"));
  }
  Glyphs megabyte;
  for (int i = 0; i < 40; ++i) megabyte['A' + i] = block({255, 255 - i});
  EXPECT_THAT(settings(megabyte), ElementsAre("LV_FONT_FMT_TXT_LARGE"));
}

TEST(Lvgl, RefusesMoreGlyphsThanItCanNumber) {
  Glyphs glyphs;
  for (char32_t code = 1; code <= 65536; ++code) glyphs.emplace_hint(glyphs.end(), code, Glyph{});
  EXPECT_THAT(refusal([&] { make_lvgl(glyphs, {}, {}, 1); }), HasSubstr("holds 65535"));
}

}  // namespace
}  // namespace panelc
