// The vectors are what u8glib's own converter, bdf2u8g, writes for a font of 'A' and 'C'.
#include "fonts/formats/u8g.h"

#include "tests/support/helpers.h"

namespace panelc {
namespace {

const Glyphs& two_glyphs() {
  static const Glyphs glyphs{{'A', {unpack_mask(hex("40 E0 A0"), {3, 3}), 4, 0, 0}},
                             {'C', {unpack_mask(hex("C0 80"), {2, 2}), 3, 1, -1}}};
  return glyphs;
}

Bytes vector_of(int format, std::string_view entries) {
  return hex(fmt::format("0{} 05 07 00 FE 03 00 11 00 00 41 43 00 03 FF 03 00 {}", format, entries));
}

TEST(U8g, WritesAndReadsTheVectors) {
  const Bytes vectors[] = {vector_of(0, "03 03 03 04 00 00 40 E0 A0 FF 02 02 02 03 01 FF C0 80"),
                           vector_of(1, "02 33 43 40 E0 A0 FF 11 22 32 C0 80")};
  for (const int format : {0, 1}) {
    Bytes written = write_u8g(two_glyphs(), format);
    // bdf2u8g copies the box from its source, and we measure it.
    EXPECT_EQ(to_hex(ByteView(written).subspan(1, 4)), "03 04 00 FF");
    std::copy_n(vectors[format].begin() + 1, 4, written.begin() + 1);
    EXPECT_EQ(written, vectors[format]);
    EXPECT_TRUE(read_u8g(vectors[format]).glyphs == two_glyphs());
  }
  EXPECT_TRUE(
      read_u8g(
          vector_of(2, "05 05 0A 04 FF FF 00 00 1D 00 3F 00 3B 00 00 00 FF 04 04 04 03 00 FE 00 3C 34 00"))
          .glyphs == two_glyphs());
}

TEST(U8g, PlacesGlyphsAsU8glibDoes) {
  EXPECT_EQ(text_bounds(two_glyphs(), U"A", {10, 20}), Rect::spanning({10, 17}, {12, 19}));
  EXPECT_EQ(text_bounds(two_glyphs(), U"BC", {14, 20}), Rect::spanning({15, 19}, {16, 20}));
}

TEST(U8g, NoNumberWraps) {
  EXPECT_EQ(u8g_misfit({Mask({24, 85}, 1), 24}, 0), "");
  EXPECT_THAT(u8g_misfit({Mask({24, 86}, 1), 24}, 0), HasSubstr("258 bytes"));
  EXPECT_THAT(u8g_misfit({Mask({1, 1}, 1), 128}, 0), HasSubstr("advance"));
  EXPECT_THAT(u8g_misfit({Mask({1, 1}, 1), 1, 0, -129}, 0), HasSubstr("y offset"));
  EXPECT_THAT(u8g_misfit({Mask({1, 1}, 1), 1, -1, 0}, 1), HasSubstr("x offset"));
  EXPECT_THAT(u8g_misfit({Mask({1, 1}, 1), 1, 15, 13}, 1), HasSubstr("y offset"));
}

TEST(U8g, RefusesEveryTruncation) {
  const Bytes font = write_u8g(two_glyphs(), 0);
  for (size_t size = 0; size < font.size(); ++size) {
    EXPECT_THROW(read_u8g(ByteView(font).first(size)), Error) << size;
  }
}

}  // namespace
}  // namespace panelc
