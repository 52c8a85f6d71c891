// Every expected byte is worked out by hand from runtime/widget_data.h, runtime/streams.h and the device's
// commands. The twenty words are written as four rows:
//
//   X Y WIDTH HEIGHT / PEN_X PEN_Y ROOM ALIGN MAX COUNT STRIDE PADDED / DEPTH INK PAPER GAP_US /
//   TABLE ERASE OPEN CLOSE
#include "compiler/firmware/widget_data.h"

#include "compiler/compile.h"
#include "compiler/firmware/text/glyph_table.h"
#include "compiler/widgets/field/field.h"
#include "tests/support/helpers.h"

namespace panelc {
namespace {

/// Hex digits, grouped in any way.
Bytes digits(std::string text) {
  std::erase(text, ' ');
  Bytes bytes;
  for (size_t at = 0; at < text.size(); at += 2) append(bytes, hex(text.substr(at, 2)));
  return bytes;
}

Project compile_items(const std::string& head, const std::string& items) {
  const Path path = Path(testing::TempDir()) /
                    fmt::format("{}.yaml", testing::UnitTest::GetInstance()->current_test_info()->name());
  write_files(
      {{path, to_bytes(fmt::format("{{panelc: 1, {}, screens: {{s: {{items: [{}]}}}}}}", head, items))}});
  InputFiles inputs;
  Diagnostics diagnostics;
  SearchCache cache;
  return compile(read_description(path, {}, inputs, diagnostics), {.record_steps = false}, cache, inputs,
                 diagnostics);
}

const WidgetData& only_data(const Project& project) {
  return project.screens.at(0).widgets.at(0).data;
}

TEST(WidgetData, StartsWithTheAreaAndAnEmptyTemplate) {
  const Widget widget{.area = {1, 2, 300, 4}};
  const Backend backend(device("sgd-a"));
  WidgetDataWriter out(widget, backend);
  out.set(PANELC_PEN_X, -2);
  out.add(PANELC_TABLE, digits("AA BB"));
  out.add(PANELC_OPEN, to_template({Send{digits("CC")}}));
  EXPECT_EQ(out.finish(), digits("0001 0002 012C 0004 "
                                 "FFFE 0000 0000 0000 0000 0000 0000 0000 "
                                 "0000 0000 0000 0000 "
                                 "0029 0028 002B 0028 "
                                 "00  AA BB  01 CC 00"));
}

TEST(WidgetData, MustFitOneArrayOfAvrGcc) {
  const Widget widget{"big"};
  const Backend backend(device("sgd-a"));
  const auto with_table = [&](size_t size) {
    WidgetDataWriter out(widget, backend);
    out.add(PANELC_TABLE, Bytes(size));
    return error_of([&] { out.finish(); });
  };
  EXPECT_EQ(with_table(32767 - 41), "no error");
  EXPECT_THAT(with_table(32768 - 41), HasSubstr("'big' takes 32768 bytes of firmware"));
}

TEST(WidgetData, BitmapsFollowTheTableAndAreNotPaddedByRow) {
  SceneFont font;
  Glyph& glyph = font.other_glyphs[U'€'];
  glyph.ink = Mask({3, 3}, 1);
  glyph.ink.at(1, 1) = 0;
  glyph.advance = 4;
  const Rect box = glyph.bounds();
  ASSERT_EQ(box, (Rect{0, -3, 3, 3}));

  const Widget widget;
  const Backend backend(device("sgd-a"));
  WidgetDataWriter out(widget, backend);
  add_bitmap_table(out, {&font, U"€"}, {}, {});
  EXPECT_EQ(out.finish(), digits("0000 0000 0000 0000 "
                                 "0000 0000 0000 0000 0000 0001 000A 0000 "
                                 "0000 0000 0000 0000 "
                                 "0029 0028 0028 0028 "
                                 "00 "
                                 "0020AC 04  03 03 00 FD 0033 "
                                 "F7 80"));  // 111 101 111
}

// The web4robot LCD moves its cursor by FE 0C and, by our default guess, the row and then the column. We
// allow 2 ms for that, and 300 µs between I2C transactions.
TEST(WidgetData, AFieldOfCellsHasTheCursorCommandAndACodeForEachCharacter) {
  const Project project = compile_items("device: web4robot-16x2, settings: {link: i2c}",
                                        "field: {name: f, x: 3, y: 1, max: 4, chars: Ab, align: right}");
  EXPECT_EQ(only_data(project).bytes, digits("0003 0001 0004 0001 "
                                             "0003 0001 0004 0002 0004 0004 0005 0001 "
                                             "0000 0000 0000 012C "
                                             "0037 0028 0029 0036 "
                                             "00 "
                                             "02 FE 0C  F6 01 00  F6 00 00  F0 07D0  00 "
                                             "00 "
                                             "000020 01 20  00002D 01 2D  000041 01 41  000062 01 62"));
  const BuiltScreen& screen = project.screens.at(0);
  HostFirmware firmware(*project.backend, 1, screen.composition, screen.widgets);
  EXPECT_EQ(sent_bytes(run_field(screen.widgets.at(0), "bA", firmware)), digits("FE 0C 01 03  20 20 62 41"));
}

TEST(WidgetData, ABarOfCellsHasAStepForEachColumnOfDots) {
  const Project project = compile_items("device: web4robot-16x2", "bar: {name: b, x: 2, width: 6}");
  EXPECT_EQ(only_data(project).bytes, digits("0002 0000 0006 0001 "
                                             "0000 0000 001E 0000 0000 0006 0000 0000 "
                                             "0000 0000 0000 0000 "
                                             "0037 0028 0029 0036 "
                                             "00 "
                                             "02 FE 0C  F6 01 00  F6 00 00  F0 07D0  00 "
                                             "00 "
                                             "20 00 01 02 03 FF"));
}

TEST(WidgetData, ABarWithoutSpareCustomCharactersMovesByWholeCells) {
  // The upright bar takes seven of the eight, and the other would need four.
  const Project project = compile_items("device: web4robot-16x2",
                                        "bar: {name: up, direction: up}, bar: {name: b, x: 2, width: 6}");
  const Bytes& bytes = project.screens.at(0).widgets.at(1).data.bytes;
  EXPECT_EQ(panelc_word(&bytes[2 * PANELC_ROOM]), 6);
  EXPECT_EQ(to_bytes(ByteView(bytes).subspan(0x37)), digits("20 FF"));
}

// The SSD1331 fills by 22, two corners and two colours of six bits a channel. We allow 3,072 µs for it.
TEST(WidgetData, ABarOfFillsHasATemplateForItsColourAndOneForItsTrack) {
  const Project project = compile_items(
      "device: ssd1331", "bar: {name: b, x: 4, y: 5, width: 6, height: 40, direction: up, color: lime}");
  EXPECT_EQ(
      only_data(project).bytes,
      digits("0004 0005 0006 0028 "
             "0000 0000 0028 0001 0000 0000 0000 0000 "
             "0000 0000 0000 0000 "
             "0000 0045 0029 0061 "
             "00 "
             "F3 0000  01 22  F6 00 00  F6 01 00  F6 02 00  F6 03 00  06 00 3F 00 00 3F 00  F0 0C00  00 "
             "F3 0000  01 22  F6 00 00  F6 01 00  F6 02 00  F6 03 00  06 00 00 00 00 00 00  F0 0C00  00 "
             "00"));
}

}  // namespace
}  // namespace panelc
