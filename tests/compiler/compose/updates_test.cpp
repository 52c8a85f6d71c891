// Seeded runs of updates on widgets that overlap, on every family.
#include "tests/support/updates.h"

#include "tests/support/helpers.h"

namespace panelc {
namespace {

// The widgets overlap each other and a later text, except for the last two.
constexpr std::string_view kPixelItems = R"(
  rect: {x: 3, y: 2, width: 20, height: 5, color: white},
  bar: {name: bar1, x: 1, y: 1, width: 30, height: 6, color: white, track: black},
  field: {name: field1, type: number, max: 4, x: 5, y: 0, align: right, color: black},
  state: {name: state1, x: 10, states: {a: [], b: [text: {value: Hi, color: white}], c: [rect: {width: 9, height: 3, color: black}]}},
  text: {value: o, x: 16, color: white},
  marquee: {name: marquee1, value: "Going by", x: 8, width: 20, color: white},
  field: {name: field2, type: number, max: 3, x: 34, y: 0, color: white},
  bar: {name: bar2, x: 56, y: 0, width: 4, height: 8, direction: up, color: white})";
constexpr std::string_view kCellItems = R"(
  text: "0123456789",
  bar: {name: bar1, x: 1, width: 7},
  field: {name: field1, type: number, max: 4, x: 3, align: right},
  state: {name: state1, x: 5, states: {a: [], b: [text: Hi], c: [text: "x y"]}},
  text: {value: "[  ]", x: 6},
  marquee: {name: marquee1, value: "Going by", x: 9, width: 5},
  field: {name: field2, type: number, max: 3, y: 1},
  bar: {name: bar2, x: 15, width: 1, height: 2, direction: up})";

constexpr std::string_view kPixelLooks = R"(
  bar: {name: level, width: 30, height: 6, looks: {normal: {}, low: {below: 30, background: white}}},
  field: {name: amps, decimals: 1, max: 4, x: 20, padding: [0, 2], radius: 3,
          looks: {normal: {}, high: {color: yellow, above: 10.5}, chosen: {background: white}}},
  state: {name: sign, x: 44, states: {a: [text: A], b: [text: B]},
          looks: {normal: {}, dark: {color: black, background: white}}},
  marquee: {name: news, value: "", max: 9, x: 50, width: 14, looks: {normal: {}, framed: {border: 1}}})";
constexpr std::string_view kCellLooks = R"(
  field: {name: amps, decimals: 1, max: 4, padding: [0, 1],
          looks: {normal: {}, high: {items: [text: "!"], above: 10.5}, chosen: {items: [text: "[    ]"]}}},
  bar: {name: level, y: 1, width: 9, padding: [0, 1], looks: {normal: {}, low: {below: 30, items: [text: v]}}})";

constexpr std::string_view kPixelFormats = R"(
  field: {name: note, max: 12, lines: 2, width: 30, height: 8, valign: bottom},
  field: {name: volts, decimals: 1, max: 4, min_digits: 2, suffix: V, cursor: invert, x: 12,
          looks: {normal: {}, high: {color: yellow, above: 10.5}}},
  field: {name: file, max: 6, ellipsis: true, prefix: ">", x: 30, width: 30})";
constexpr std::string_view kCellFormats = R"(
  field: {name: note, max: 12, lines: 2, width: 7},
  field: {name: left, time: "m:ss", sign: true, max: 6, suffix: s, x: 4},
  field: {name: file, max: 6, ellipsis: true, prefix: ">", x: 8, y: 1})";

constexpr std::string_view kPixelLists = R"(
  list: {name: under, width: 40, columns: [{width: 8}, {align: right, color: yellow}],
         looks: {normal: {}, tinted: {color: cyan}}},
  bar: {name: level, x: 5, y: 2, width: 30, height: 3},
  list: {name: apart, x: 42, width: 22, rows: 2, scroll: center})";
constexpr std::string_view kCellLists = R"(
  list: {name: under, width: 9, columns: [{width: 1}, {align: right}]},
  field: {name: over, type: number, max: 3, x: 2},
  list: {name: apart, x: 10, width: 6, scroll: center})";

// They overlap too, and the smaller panels cut them off.
constexpr std::string_view kPixelGauges = R"(
  arc: {name: ring, x: -3, y: -2, width: 30, thickness: 5, zero: 30, color: white,
        looks: {normal: {}, high: {color: yellow, above: 60}}},
  arc: {name: pie, x: 20, width: 15, thickness: 7, ends: flat, from: 270, to: -90, color: white},
  needle: {name: meter, x: 12, y: -8, width: 27, tail: 4, ticks: 4, min: -2147483648, max: 2147483647},
  chart: {name: trend, x: 30, width: 30, height: 20, points: 5,
          series: [{name: a, type: area, zero: 40}, {name: b, thickness: 3}, {name: c, type: bars}]},
  chart: {name: pulse, x: 2, y: 3, width: 40, height: 9, points: 4, mode: sweep},
  bar: {name: flow, x: 36, width: 28, height: 8, radius: 4, zero: 45, color: white, items: [text: "A1"]})";
constexpr std::string_view kCellGauges = R"(
  chart: {name: trend, width: 6, height: 2, points: 3},
  chart: {name: pulse, x: 4, width: 8, mode: sweep, series: [{name: a}, {name: b}]},
  bar: {name: flow, x: 5, y: 1, width: 11, zero: 45, items: [text: "A1"]})";

constexpr std::string_view kPixelInputs = R"(
  slider: {name: level, width: 30, height: 7, step: 5},
  button: {name: over, value: A, x: 12, padding: [0, 1], disabled: {}},
  button: {name: apart, value: B, x: 32, padding: [0, 1], background: white, disabled: {}},
  slider: {name: alone, x: 46, width: 16, height: 8, knob_length: 3, max: 5})";
constexpr std::string_view kCellInputs = R"(
  bar: {name: level, width: 9},
  button: {name: over, value: A, x: 3, disabled: {}},
  button: {name: apart, value: B, y: 1, disabled: {}})";

constexpr std::string_view kPixelNests = R"(
  state: {name: outer, states: {a: [text: A], b: [
    bar: {name: level, width: 30, height: 6}, text: {value: o, x: 9, background: black},
    state: {name: inner, x: 20, states: {off: [], on: [field: {name: count, type: number, max: 2}]}}]}},
  row: {x: 34, items: [repeat: {count: 4, item: {bar: {name: band, width: 3, height: 8, direction: up}}}]},
  field: {name: beneath, type: number, max: 3, x: 47})";
constexpr std::string_view kCellNests = R"(
  state: {name: outer, states: {a: [text: A], b: [
    bar: {name: level, width: 6}, text: {value: o, x: 2},
    state: {name: inner, x: 5, states: {off: [], on: [field: {name: count, type: number, max: 2}]}}]}},
  row: {y: 1, items: [repeat: {count: 4, item: {field: {name: band, type: number, max: 2}}}]},
  field: {name: beneath, type: number, max: 3, x: 9})";
constexpr std::string_view kPixelPopup =
    "text: {value: Now?, x: 25, width: 26, height: 8, background: white}";
constexpr std::string_view kCellPopup = "text: {value: Now?, x: 5, width: 5, height: 2, background: white}";

class SlowUpdates : public testing::TestWithParam<Wiring> {
 protected:
  static void expect_right_updates(std::string_view pixel_items, std::string_view cell_items) {
    const Project project =
        compile_items(GetParam(), device(GetParam().device).cells ? cell_items : pixel_items);
    expect_updates_to_end_as_a_fresh_draw(project);
    expect_no_colors_in_between(project);
  }
};

TEST_P(SlowUpdates, OfWidgetsThatOverlap) {
  expect_right_updates(kPixelItems, kCellItems);
}

TEST_P(SlowUpdates, OfLooks) {
  expect_right_updates(kPixelLooks, kCellLooks);
}

TEST_P(SlowUpdates, OfFieldsWithFormats) {
  expect_right_updates(kPixelFormats, kCellFormats);
}

TEST_P(SlowUpdates, OfLists) {
  expect_right_updates(kPixelLists, kCellLists);
}

TEST_P(SlowUpdates, OfAQrCode) {
  const Device panel = device(GetParam().device);
  if (panel.cells || panel.size.height < 32) return;
  expect_right_updates(
      "qr: {name: link, max: 12, x: 3, y: 2}, bar: {name: level, y: 9, width: 30, height: 3}", "");
}

TEST_P(SlowUpdates, OfGauges) {
  expect_right_updates(kPixelGauges, kCellGauges);
}

TEST_P(SlowUpdates, OfButtonsAndSliders) {
  expect_right_updates(kPixelInputs, kCellInputs);
}

TEST_P(SlowUpdates, OfNestedAndRepeatedWidgetsBeneathAPopup) {
  const bool has_cells = device(GetParam().device).cells;
  const Project project =
      compile_items(GetParam(), has_cells ? kCellNests : kPixelNests, has_cells ? kCellPopup : kPixelPopup);
  expect_updates_to_end_as_a_fresh_draw(project);
  expect_no_colors_in_between(project);
}

INSTANTIATE_TEST_SUITE_P(Families, SlowUpdates, testing::ValuesIn(all_wirings()));

}  // namespace
}  // namespace panelc
