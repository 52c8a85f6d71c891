#include <rapidcheck.h>

#include "core/base/parallel.h"
#include "core/gfx/shapes.h"
#include "core/stream/trace.h"
#include "core/text/c_source.h"
#include "core/text/csv.h"
#include "core/text/unicode.h"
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

TEST(Yaml, RefusesWhatWouldLoseSomethingInSilence) {
  EXPECT_THAT(error_of([] { yaml("a: 1\na: 2"); }), HasSubstr("given twice, first at line 1"));
  EXPECT_THAT(error_of([] { yaml("a: 1\n---\nb: 2"); }), HasSubstr("second document"));
  EXPECT_THAT(error_of([] { yaml("a: \"x\nb: 2\n"); }), HasSubstr("never closed"));
  EXPECT_THAT(error_of([] { yaml("a:\n\tb: 2"); }), HasSubstr("tab"));
  EXPECT_THAT(error_of([] { yaml("a: {c: #ff0000, d: 1}\nb: 2"); }), HasSubstr("starts a comment"));
  EXPECT_THAT(error_of([] { yaml("a: &x [*x]"); }), HasSubstr("no finished"));
  EXPECT_THAT(error_of([] { yaml(std::string(1000, '[')); }), HasSubstr("nested more than 64"));
}

TEST(Yaml, StopsAnAliasBomb) {
  std::string text = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n";
  for (int i = 1; i < 10; ++i)
    text += fmt::format("a{0}: &a{0} [*a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}]\n", i, i - 1);
  EXPECT_THAT(error_of([&] { yaml(text); }), HasSubstr("expands to more than"));
}

TEST(Yaml, MergesKeysAndWritesWhatItReads) {
  const Node node = yaml("a: &a {x: 1, y: no}\nb: {<<: *a, x: \"ü\\n\\\"\"}");
  EXPECT_EQ(node.find("b")->find("y")->text, "no");
  EXPECT_EQ(yaml(to_yaml(node)).find("b")->find("x")->text, "ü\n\"");
}

TEST(Diagnostics, CaretCountsCharactersAndNotBytes) {
  const Node node = yaml("ü: [ü, b]");
  EXPECT_EQ(to_string(Diagnostic{Severity::kError, node.entries[0].value.items[1].location, "bad"}),
            "test.yaml:1:8: error: bad\n    1 | ü: [ü, b]\n      |        ^\n");
}

TEST(Traces, HoldEveryEventAndKeepNotesFromBecomingEvents) {
  const Stream stream{Send{{0, 0xFF}},
                      Send{{1}, Wire::kSpiData},
                      Send{{2}, Wire::kI2c, 0x4C},
                      Wait{40ms},
                      Await{17},
                      I2cRead{0x4C, 12},
                      SetReset{false},
                      SetBaud{115200}};
  const std::string text = "T 00 FF\nD 01\nI 4C 02\nW 40000\nA 11\nQ 4C 12\nR 0\nB 115200\n";
  EXPECT_EQ(to_trace(stream), text);
  EXPECT_EQ(parse_trace(std::make_shared<Source>(Source{"t", text})), stream);
  EXPECT_EQ(to_trace({Note{"a\nT 00"}}), "# a T 00\n");
}

TEST(CSource, NamesAndCommentsAreSafe) {
  EXPECT_EQ(c_identifier("1"), "data_1");
  EXPECT_EQ(c_identifier("rpm-needle"), "rpm_needle");
  EXPECT_EQ(c_identifier("class"), "class_data");
  EXPECT_EQ(c_identifier("__é"), "data");
  EXPECT_EQ(comment_safe("a */ b /* ?"
                         "?/ \n\\"),
            "a * / b / * ? ?/  /");
}

TEST(Csv, NoValueBecomesAFormula) {
  EXPECT_EQ(csv_line({"=1+1", " @x", "-2", "a,\"b\"", "007"}), "'=1+1,' @x,'-2,\"a,\"\"b\"\"\",007\r\n");
}

TEST(Shapes, ADiscIsSymmetricAndFillsItsBox) {
  Mask disc({21, 21});
  for (const Rect& part : ring_rects({10, 10}, 10, 11)) disc.fill(part, 1);
  EXPECT_EQ(ink_bounds(disc), disc.bounds());
  EXPECT_TRUE(rotated(disc, 1) == disc);
  EXPECT_NEAR(std::ranges::count(disc, 1), 3.1416 * 10.5 * 10.5, 10);
}

TEST(Parallel, RethrowsTheLowestFailure) {
  EXPECT_EQ(error_of([] { parallel_for(50, [](int i) { i >= 7 ? throw InputError("{}", i) : void(); }); }),
            "7");
}

}  // namespace
}  // namespace panelc
