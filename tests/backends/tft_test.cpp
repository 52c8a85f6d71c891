// Expected bytes are those that Adafruit's drivers, TFT_eSPI, Arduino_GFX and LovyanGFX send, and expected
// pictures follow the datasheets. e2e/modules/test_tft.py holds both against those drivers' traces.
#include "core/stream/trace.h"
#include "tests/support/helpers.h"

namespace panelc {
namespace {

constexpr Rgb kTftRed{255, 0, 0};

Settings tft_turned(const Device& model, int quarter_turns) {
  Settings settings = default_settings(model);
  settings.quarter_turns = quarter_turns;
  return settings;
}

/// The start stream, a black screen with a red block of 3x2 at 1,4, and further commands.
Stream tft_scene(const Device& model, std::string_view commands = "", int quarter_turns = 0) {
  const Backend backend(model, tft_turned(model, quarter_turns));
  const DisplayList list{op::Clear{{kBlack, model.format()}},
                         op::Fill{{1, 4, 3, 2}, {kTftRed, model.format()}}};
  Stream stream = backend.start();
  append(stream, backend.assembler().assemble(backend.emitter().translate(list, Dialect::kLive)));
  append(stream, assemble(model, commands));
  return stream;
}

/// What the runtime sends for a window, as a trace with each run of one wire on a line.
std::string opened_window(const Backend& backend, const Rect& area) {
  const int arguments[] = {area.x, area.y, area.last().x, area.last().y};
  const Window window = backend.emitter().window(backend.assembler()).value();
  Stream stream;
  for (const auto& piece : window.open.at(0)) {
    if (const auto* const gap = std::get_if<Placeholder>(&piece)) {
      const int number = arguments[gap->argument] + gap->offset;
      std::get<Send>(stream.back()).bytes.push_back(low_byte(gap->base | (number >> gap->shift & gap->mask)));
    } else {
      stream.push_back(std::get<Event>(piece));
    }
  }
  return to_trace(stream);
}

struct TftModel {
  std::string name;
  std::string inversion;
  std::array<int, 4> address_modes;
  std::array<Point, 4> offsets;
};

std::vector<TftModel> tft_models() {
  constexpr std::array kRgb{0x00, 0x60, 0xC0, 0xA0};
  constexpr std::array kBgr{0x08, 0x68, 0xC8, 0xA8};
  constexpr std::array kMirrored{0x48, 0x28, 0x88, 0xE8};
  return {{"st7735-128x160-black", "20", kRgb, {}},
          {"st7735-128x160-red", "20", kBgr, {}},
          {"st7735-128x160-green", "20", kBgr, {{{2, 1}, {1, 2}, {2, 1}, {1, 2}}}},
          {"st7735-128x160-green2", "20", kRgb, {{{2, 1}, {1, 2}, {2, 1}, {1, 2}}}},
          {"st7735-128x128", "20", kBgr, {{{2, 1}, {1, 2}, {2, 3}, {3, 2}}}},
          {"st7735-80x160-ips", "21", kBgr, {{{26, 1}, {1, 26}, {26, 1}, {1, 26}}}},
          {"st7735-80x160-tn", "20", kRgb, {{{24, 0}, {0, 24}, {24, 0}, {0, 24}}}},
          {"st7789-240x240", "21", kRgb, {{{0, 0}, {0, 0}, {0, 80}, {80, 0}}}},
          {"st7789-240x320", "21", kRgb, {}},
          {"st7789-240x320-tn", "20", kRgb, {}},
          {"st7789-135x240", "21", kRgb, {{{52, 40}, {40, 53}, {53, 40}, {40, 52}}}},
          {"st7789-170x320", "21", kRgb, {{{35, 0}, {0, 35}, {35, 0}, {0, 35}}}},
          {"st7789-172x320", "21", kRgb, {{{34, 0}, {0, 34}, {34, 0}, {0, 34}}}},
          {"st7789-240x280", "21", kRgb, {{{0, 20}, {20, 0}, {0, 20}, {20, 0}}}},
          {"ili9341-240x320", "20", kMirrored, {}},
          {"ili9488-320x480", "20", kMirrored, {}},
          {"gc9a01-240x240", "21", kBgr, {}}};
}

std::string coordinates(int first, int count) {
  Bytes bytes;
  append_big_endian(bytes, first, 2);
  append_big_endian(bytes, first + count - 1, 2);
  return to_hex(bytes);
}

TEST(Tft, EveryModelHasTheAddressModeAndWindowsOfOtherDrivers) {
  for (const TftModel& known : tft_models()) {
    const Device model = device(known.name);
    for (int turns = 0; turns < 4; ++turns) {
      SCOPED_TRACE(fmt::format("{} turned {}", known.name, turns));
      const Backend backend(model, tft_turned(model, turns));
      const std::string start = to_trace(backend.start());
      EXPECT_THAT(start, HasSubstr(fmt::format("C 36\nD {:02X}\nC {}\n", known.address_modes[turns],
                                               known.inversion)));
      EXPECT_THAT(start, Not(HasSubstr("\nC 29")));

      const Size size = backend.emitter().size();
      const std::string window =
          fmt::format("C 2A\nD {}\nC 2B\nD {}\nC 2C\nD ", coordinates(known.offsets[turns].x, size.width),
                      coordinates(known.offsets[turns].y, size.height));
      EXPECT_EQ(opened_window(backend, Rect::of(size)), window + '\n');
      Commands cleared = backend.emitter().translate({op::Clear{{kBlack, model.format()}}}, Dialect::kLive);
      cleared.at(2).payload.resize(1);
      EXPECT_EQ(to_trace(backend.assembler().assemble(cleared)), window + "00\nC 29\n");
    }
  }
}

TEST(Tft, NoModelIsLeftOutOfThatTable) {
  std::vector<std::string> names = catalogue_names();
  std::erase_if(names, [](const std::string& name) { return device(name).family != "tft"; });
  EXPECT_THAT(names_in(tft_models()), testing::UnorderedElementsAreArray(names));
}

TEST(Tft, OurStreamsBendNoRuleAtAnyRotation) {
  for (const TftModel& known : tft_models()) {
    for (int turns = 0; turns < 4; ++turns) {
      const auto module = after(device(known.name), tft_scene(device(known.name), "", turns));
      EXPECT_THAT(violations(*module), IsEmpty()) << known.name;
      const Image upright = rotated(module->screen(), -turns);
      EXPECT_EQ(ink_bounds(upright.map([](Rgb color) -> uint8_t { return color == kTftRed; })),
                (Rect{1, 4, 3, 2}))
          << known.name << " turned " << turns;
    }
  }
}

TEST(Tft, PixelsAreSpeltAsTheDatasheetsSay) {
  const auto pixel = [](const std::string& name) {
    const Backend backend(device(name));
    return pack(Image({1, 1}, {255, 130, 8}), backend.settings().format, backend.emitter().pack_order());
  };
  EXPECT_EQ(pixel("st7789-240x240"), hex("FC 01"));
  EXPECT_EQ(pixel("ili9488-320x480"), hex("FC 80 08"));

  const Device model = device("st7735-128x160-black");
  const auto module =
      after(model, tft_scene(model, "pixel-format 3; columns 0 2; rows 0 0; pixels <F0 00 F0 12 30>"));
  EXPECT_THAT(violations(*module), IsEmpty());
  EXPECT_EQ(module->screen().at(0, 0), kTftRed);
  EXPECT_EQ(module->screen().at(1, 0), (Rgb{0, 255, 0}));
  EXPECT_EQ(module->screen().at(2, 0), (Rgb{0x11, 0x22, 0x33}));
}

TEST(Tft, PixelsMayBeCutAnywhereAndResumed) {
  const Device model = device("ili9488-320x480");
  const auto module =
      after(model, tft_scene(model,
                             "columns 10 11; rows 0 1; pixels <FC>; data <FC>; data <FC FC FC>; data <FC>;"
                             "nop; more-pixels <FC FC FC FC FC FC>"));
  EXPECT_THAT(violations(*module), IsEmpty());
  EXPECT_EQ(extent(*module), (Rect{10, 0, 2, 2}));
}

TEST(Tft, ShowsNothingUnlessAwakeAndOn) {
  const Device model = device("st7789-240x240");
  for (const char* const commands : {"off", "sleep-in", "reset", "software-reset; sleep-out"}) {
    const auto module = after(model, tft_scene(model, commands));
    EXPECT_TRUE(module->screen() == Image(model.size, kBlack)) << commands;
    EXPECT_THAT(violations(*module), ElementsAre("dark")) << commands;
  }
}

TEST(Tft, MemoryIsNoiseAtPowerUpAndOutlastsAReset) {
  const Device model = device("st7735-128x160-black");
  const auto fresh = after(model, "sleep-out; on");
  const Image noise = fresh->screen();
  std::set<uint32_t> colors;
  for (const Rgb color : noise) colors.insert(color.packed());
  EXPECT_GT(colors.size(), 10'000U);
  EXPECT_THAT(violations(*fresh), ElementsAre("noise"));

  const auto used = after(model, tft_scene(model, "reset; sleep-out; on"));
  EXPECT_EQ(extent(*used, kTftRed), (Rect{1, 4, 3, 2}));
  used->power_on();
  VirtualHost(*used).play(assemble(model, "sleep-out; on"));
  EXPECT_TRUE(used->screen() == noise);
}

TEST(Tft, OtherGlassShowsTheUsualFaults) {
  const std::string name = "st7789-135x240";
  const auto on_glass = [&](const std::string& keys) {
    return after(device(name, keys), tft_scene(device(name)));
  };
  EXPECT_EQ(extent(*on_glass("{color_order: bgr}"), {0, 0, 255}), (Rect{1, 4, 3, 2}));
  EXPECT_EQ(extent(*on_glass("{invert: false}"), {0, 255, 255}), (Rect{1, 4, 3, 2}));
  EXPECT_EQ(extent(*on_glass("{mirror_x: true, offset: [53, 40]}"), kTftRed), (Rect{131, 4, 3, 2}));
  EXPECT_EQ(extent(*on_glass("{mirror_y: true}"), kTftRed), (Rect{1, 234, 3, 2}));
  const auto shifted = on_glass("{offset: [53, 42]}");
  EXPECT_EQ(extent(*shifted, kTftRed), (Rect{0, 2, 3, 2}));
  EXPECT_THAT(violations(*shifted), ElementsAre("noise"));
}

TEST(Tft, AStartUpTableThatReversesThingsIsMadeUpFor) {
  // The first two are LovyanGFX's, with the address modes that it then sends.
  const std::tuple<std::string, std::string, std::string> cases[] = {
      {"st7789-240x320", "C0 0C", "D 08\nC 21"},
      {"ili9488-320x480", "B6 02 22 3B", "D 08\nC 20"},
      {"st7789-240x320", "C0 76", "D E0\nC 20"},
      {"ili9341-240x320", "B6 08 42 27", "D C8\nC 21"},
      {"ili9341-240x320", "F6 49 00 00", "D 00\nC 20"}};
  for (const auto& [name, entry, modes] : cases) {
    const Device model = device(name, fmt::format("{{start_up: [{}]}}", entry));
    EXPECT_THAT(to_trace(Backend(model).start()), HasSubstr("C 36\n" + modes)) << entry;
    EXPECT_EQ(extent(*after(model, tft_scene(model)), kTftRed), (Rect{1, 4, 3, 2})) << entry;
  }
}

TEST(Tft, ScrollsAndShowsPartOfTheRows) {
  const Device model = device("ili9341-240x320");
  const auto block_after = [&](std::string_view commands) {
    return extent(*after(model, tft_scene(model, commands)), kTftRed);
  };
  EXPECT_EQ(block_after("scroll 3"), (Rect{1, 1, 3, 2}));
  EXPECT_EQ(block_after("scroll-area 2 100 218; scroll 12"), (Rect{1, 94, 3, 2}));
  EXPECT_EQ(block_after("scroll-area 6 100 214; scroll 12"), (Rect{1, 4, 3, 2}));
  EXPECT_EQ(block_after("address-mode 0x58; scroll 3"), (Rect{1, 7, 3, 2}));
  EXPECT_EQ(block_after("scroll 3; normal"), (Rect{1, 4, 3, 2}));
  EXPECT_EQ(block_after("partial-rows 5 100; partial"), (Rect{1, 5, 3, 1}));
}

TEST(Tft, NamesEachRuleThatIsBent) {
  const std::tuple<std::string, std::string, std::string> cases[] = {
      {"st7789-240x240", "command <36>; nop", "arguments"},
      {"st7789-240x240", "command <36 00 00>", "arguments"},
      {"st7789-240x240", "pixels <00>", "half-pixel"},
      {"st7789-240x240", "columns 0 0; rows 0 0; pixels <00 00 00 00>", "past-window"},
      {"st7789-240x240", "columns 240 240; pixels <00 00>", "off-screen"},
      {"st7789-240x240", "command <2A 00 02 00 01>", "operand"},
      {"st7789-240x240", "scroll-area 0 240 0", "operand"},
      {"st7789-240x240", "raw <11 29>", "too-early"},
      {"st7735-128x128", "raw <11>; wait 100; on", "too-early"},
      {"st7735-128x128", "scroll 0", "undocumented"},
      {"ili9488-320x480", "pixel-format 0x55", "pixel-format"},
      {"gc9a01-240x240", "rows 0 0; pixels <00 00>", "half-window"},
      {"gc9a01-240x240", "reset; sleep-out; on", "no-table"}};
  for (const auto& [name, commands, violation] : cases) {
    EXPECT_THAT(violations(*after(device(name), tft_scene(device(name), commands))), ElementsAre(violation))
        << commands;
  }
}

TEST(Tft, TheSpiModeIsADeviceKey) {
  EXPECT_EQ(Backend(device("st7789-240x320")).assembler().spi_timing().mode, 0);
  EXPECT_EQ(Backend(device("st7789-240x320", "{spi_mode: 3}")).assembler().spi_timing().mode, 3);
}

}  // namespace
}  // namespace panelc
