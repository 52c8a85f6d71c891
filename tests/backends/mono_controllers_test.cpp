// The SSD1306, SH1106, PCD8544 and HD44780. Expected bytes come from their datasheets, or from traces of
// drivers that ran on real modules.
#include "core/stream/trace.h"
#include "tests/support/helpers.h"

namespace panelc {
namespace {

Settings settings_of(const Device& model, const std::string& keys) {
  Diagnostics diagnostics;
  const Node node = yaml(keys);
  Settings settings = read_settings({&node, "settings", diagnostics}, model);
  diagnostics.throw_if_failed();
  return settings;
}

std::string start_bytes(const Device& model, const std::string& settings) {
  return to_hex(sent_bytes(Backend(model, settings_of(model, settings)).start()));
}

std::unique_ptr<Simulator> after_start(const Device& model, std::string_view commands) {
  Stream stream = Backend(model).start();
  append(stream, assemble(model, commands));
  return after(model, stream);
}

/// After a blank screen, which leaves the panel lit.
std::unique_ptr<Simulator> after_blank(const Device& model, std::string_view commands, const Device& module) {
  const Backend backend(model);
  Stream stream = backend.start();
  append(stream, backend.assembler().assemble(
                     backend.emitter().translate({op::Clear{{model.paper()}}}, Dialect::kLive)));
  append(stream, assemble(model, commands));
  return after(module, stream);
}

std::unique_ptr<Simulator> after_blank(const Device& model, std::string_view commands) {
  return after_blank(model, commands, model);
}

/// `first` is kLeft or kCode.
std::string filled_in(const Template& shape, int first, int top = 0) {
  Bytes bytes;
  for (const auto& piece : shape) {
    if (const auto* const gap = std::get_if<Placeholder>(&piece)) {
      const int number = (gap->argument == Placeholder::kTop ? top : first) + gap->offset;
      bytes.push_back(low_byte(gap->base | (number << 4 >> (gap->shift + 4) & gap->mask)));
    } else {
      append(bytes, sent_bytes({std::get<Event>(piece)}));
    }
  }
  return to_hex(bytes);
}

Window window_of(const Device& model, const std::string& settings = "{}") {
  const Backend backend(model, settings_of(model, settings));
  return backend.emitter().window(backend.assembler()).value();
}

TEST(Oled, StartsAsDriversDoButInPageMode) {
  EXPECT_EQ(start_bytes(device("ssd1306-128x64"), "{link: spi}"),
            "AE D5 80 A8 3F D3 00 40 8D 14 20 02 A1 C8 DA 12 81 CF D9 F1 DB 40 2E A4 A6");
  EXPECT_EQ(start_bytes(device("ssd1306-128x32"), "{link: spi}"),
            "AE D5 80 A8 1F D3 00 40 8D 14 20 02 A1 C8 DA 02 81 8F D9 F1 DB 40 2E A4 A6");
  EXPECT_EQ(start_bytes(device("sh1106-128x64"), "{link: spi}"),
            "AE D5 50 A8 3F D3 00 40 AD 8B 32 A1 C8 DA 12 81 80 D9 22 DB 35 A4 A6");
}

TEST(Oled, SettingsAndDeviceFilesChangeTheStart) {
  const auto start = [](const std::string& keys, const std::string& settings = "") {
    return start_bytes(device("ssd1306-128x64", keys), "{link: spi, " + settings + "}");
  };
  EXPECT_THAT(start("{}", "contrast: 100"), HasSubstr("81 FF"));
  EXPECT_THAT(start("{}", "contrast: 100, backlight: 20"), HasSubstr("81 33"));
  EXPECT_THAT(start("{}", "registers: {clock: 0xF0}"), HasSubstr("D5 F0"));
  EXPECT_THAT(start("{quirks: {mirroring: left_right, inversion: negative}}"),
              testing::AllOf(HasSubstr("A0 C8"), testing::EndsWith("A7")));
  EXPECT_THAT(start("{com_sides_swapped: true, row_offset: 4, external_supply: true}"),
              testing::AllOf(HasSubstr("DA 32"), HasSubstr("D3 04 40 8D 10")));
  EXPECT_EQ(start("{start_up: [0xD5, 0xF0, '0x81, 0x10']}"), start("{start_up: D5 F0 81 10}"));
  EXPECT_EQ(start("{start_up: AE D5 F0 A8 3F 8D 95 20 00 A1 C8 AD 30 AF}"),
            "AE D5 F0 A8 3F D3 00 40 8D 95 20 02 A1 C8 DA 12 81 CF D9 F1 DB 40 2E A4 A6 AD 30");
}

TEST(Oled, ADeviceFileThatCannotWorkIsRefused) {
  const auto refusal = [](const std::string& keys) {
    return error_of([&] { device("ssd1306-128x64", keys); });
  };
  EXPECT_THAT(refusal("{column_offset: 2}"), HasSubstr("sh1106-128x64"));
  EXPECT_THAT(refusal("{size: 128x60}"), HasSubstr("pages of 8"));
  EXPECT_THAT(refusal("{start_up: A0}"), HasSubstr("'mirroring'"));
  EXPECT_THAT(refusal("{start_up: 8D 10}"), HasSubstr("'external_supply'"));
  EXPECT_THAT(refusal("{start_up: D5}"), HasSubstr("ends within"));
  EXPECT_THAT(refusal("{start_up: FD 12}"), HasSubstr("no command"));
  EXPECT_THAT(refusal("{start_up: soon}"), HasSubstr("hex digits"));
  EXPECT_THAT(refusal("{i2c_address: 0x78}"), HasSubstr("write 0x3C"));
}

TEST(Oled, AnAddressMustBeOneThatTheJumpersGive) {
  const auto refusal = [](const std::string& name, const std::string& address) {
    return error_of([&] { settings_of(device(name), "{i2c_address: " + address + "}"); });
  };
  EXPECT_EQ(refusal("ssd1306-128x64", "0x3D"), "no error");
  EXPECT_THAT(refusal("ssd1306-128x64", "0x78"), HasSubstr("write 0x3C"));
  EXPECT_THAT(refusal("sh1106-128x64", "0x7A"), HasSubstr("write 0x3D"));
  EXPECT_THAT(refusal("hd44780-16x2", "0x4E"), HasSubstr("write 0x27"));
  EXPECT_THAT(refusal("hd44780-16x2", "0x30"), HasSubstr("0x20 to 0x27 or 0x38 to 0x3F"));
}

TEST(Oled, TransactionsAreShortAndEachHasItsControlByte) {
  const auto i2c = [](std::string_view bytes) { return Send{hex(bytes), Wire::kI2c, 0x3C}; };
  const Device model = device("ssd1306-128x64");
  EXPECT_EQ(
      assemble(model,
               "columns 0 1; pages 0 1; columns 2 3; contrast 9; data <01 02 03 04 05 06 07 08 09 0A 0B>"),
      (Stream{i2c("00 21 00 01 22 00 01 21 02 03"), i2c("00 81 09"), i2c("40 01 02 03 04 05 06 07 08 09 0A"),
              i2c("40 0B")}));
  EXPECT_EQ(assemble(model, "raw <80 AF 40 01 02 03 04 05 06 07 08 09>"),
            (Stream{i2c("00 AF"), i2c("40 01 02 03 04 05 06 07 08 09")}));
  EXPECT_EQ(
      Backend(model, settings_of(model, "{link: spi}")).assembler().for_link({i2c("80 AF C0 01 00 A7 A6")}),
      (Stream{Send{hex("AF"), Wire::kSpiCommand}, Send{hex("01"), Wire::kSpiData},
              Send{hex("A7 A6"), Wire::kSpiCommand}}));
}

TEST(Oled, APageOpensWithThreeCommands) {
  const Window on_i2c = window_of(device("sh1106-128x64"));
  EXPECT_EQ(filled_in(on_i2c.open.at(0), 58, 1), "00 B1 0C 13");
  EXPECT_EQ(on_i2c.lead, 0x40);
  const Window on_spi = window_of(device("ssd1306-72x40"), "{link: spi}");
  EXPECT_EQ(filled_in(on_spi.open.at(0), 0, 4), "B4 0C 11");
  EXPECT_EQ(std::get<Event>(on_spi.open[0].back()), Event(Send{{}, Wire::kSpiData}));
  EXPECT_FALSE(on_spi.lead);
}

TEST(Oled, IsDarkWithoutItsPumpOrOnAndThenShowsNoise) {
  const Device model = device("ssd1306-128x64");
  for (const char* const commands : {"data <FF>", "data <FF>; charge-pump 0x10; on"}) {
    const auto module = after_start(model, commands);
    EXPECT_EQ(extent(*module), Rect());
    EXPECT_THAT(violations(*module), ElementsAre("dark"));
  }
  const auto noisy = after_start(model, "on");
  EXPECT_NEAR(static_cast<double>(std::ranges::count(noisy->screen(), kWhite)), 4096, 400);
  EXPECT_THAT(violations(*noisy), ElementsAre("noise"));
  EXPECT_TRUE(noisy->screen() == after_start(model, "on")->screen());
}

TEST(Oled, MemoryOutlastsAReset) {
  const auto module =
      after_blank(device("ssd1306-128x64"),
                  "page 0; column-low 0; column-high 0; data <01>; reset; charge-pump 0x14; on");
  // The reset undoes C8 at once, and A1 only for later writes.
  EXPECT_EQ(extent(*module), (Rect{0, 63, 1, 1}));
}

TEST(Oled, FollowsTheDatasheetsWindowsAndOffsets) {
  const Device model = device("ssd1306-128x64");
  const std::string window = "addressing 1; columns 10 11; pages 2 3; data <01 80 02>;";
  EXPECT_EQ(extent(*after_blank(model, window)), (Rect{10, 16, 2, 16}));
  EXPECT_EQ(extent(*after_blank(model, window + "start-line 8")), (Rect{10, 8, 2, 16}));
  EXPECT_EQ(extent(*after_blank(model, window + "offset 8")), (Rect{10, 8, 2, 16}));
  EXPECT_EQ(extent(*after_blank(model, "all-on")), Rect::of(model.size));
}

TEST(Oled, AWrongOffsetShiftsThePicture) {
  const auto module = after_blank(device("sh1106-128x64"), "page 0; column-low 2; column-high 1; data <01>",
                                  device("sh1106-128x64", "{column_offset: 4}"));
  EXPECT_EQ(module->screen().at(14, 0), kWhite);
  EXPECT_EQ(module->screen().at(16, 0), kBlack);
  EXPECT_THAT(violations(*module), ElementsAre("noise"));
}

TEST(Oled, NamesWhatAStreamGetsWrong) {
  const auto found = [](std::string_view commands) {
    return violations(*after_blank(device("ssd1306-128x64"), commands));
  };
  EXPECT_THAT(found("data <00>"), ElementsAre("past-edge"));
  EXPECT_THAT(found("raw <AF>"), ElementsAre("control-byte"));
  EXPECT_THAT(found("raw <00 81>"), ElementsAre("unfinished"));
  EXPECT_THAT(found("columns 0 5"), ElementsAre("mode"));
  EXPECT_THAT(found("column-low 0; raw <00 81>; data <00>"), ElementsAre("operand-as-data"));
  EXPECT_THAT(found("column-low 0; scroll-start; data <00>"), ElementsAre("scrolling"));
}

TEST(Pcd8544, StartsWithAResetAndEndsInTheBasicSet) {
  const Device model = device("pcd8544-84x48");
  EXPECT_EQ(Backend(model).start().front(), Event(SetReset{false}));
  EXPECT_EQ(start_bytes(model, "{}"), "21 13 06 C0 20 08");
  EXPECT_EQ(start_bytes(model, "{contrast: 50}"), "21 13 06 C0 20 08");
  EXPECT_EQ(start_bytes(model, "{contrast: 100, registers: {bias: 4}}"), "21 14 06 DA 20 08");
  EXPECT_EQ(start_bytes(device("pcd8544-84x48", "{vop: 40, temperature: 0}"), "{}"), "21 13 04 A8 20 08");
  EXPECT_EQ(wire_bytes(model, "vop 40; column 40"), hex("21 A8 20 A8"));
  EXPECT_EQ(filled_in(window_of(model).open.at(0), 58, 1), "41 BA");
}

TEST(Pcd8544, ShowsNothingWithoutVoltage) {
  const Device model = device("pcd8544-84x48");
  const std::string dot = "page 1; column 83; data <00 01>;";
  EXPECT_EQ(extent(*after_blank(model, dot), kBlack), (Rect{0, 16, 1, 1}));
  for (const char* const darkening : {"vop 0", "blank", "function 1 0 0"}) {
    const auto module = after_blank(model, dot + darkening);
    EXPECT_EQ(extent(*module, kBlack), Rect());
    EXPECT_THAT(violations(*module), ElementsAre("dark"));
  }
  EXPECT_THAT(violations(*after_blank(model, "vop 91")), ElementsAre("high-voltage"));
  EXPECT_THAT(violations(*after_start(model, "normal")), ElementsAre("noise"));
  EXPECT_THAT(violations(*after(model, "function 0 0 0")), ElementsAre("no-reset"));
}

TEST(Hd44780, StartsAsTheDatasheetSaysAndStaysOff) {
  EXPECT_EQ(to_trace(Backend(device("hd44780-16x2")).start()),
            "W 50000\nI 27 08 3C 38\nW 5000\nI 27 3C 38\nW 1000\nI 27 3C 38\nW 1000\n"
            "I 27 2C 28 2C 28 8C 88 0C 08 8C 88 0C 08 1C 18\nW 3000\nI 27 0C 08 6C 68\n");
}

TEST(Hd44780, EachWiringHasItsOwnBytes) {
  const auto letter = [](const std::string& keys) {
    return to_hex(wire_bytes(device("hd44780-16x2", keys), "text \"B\""));
  };
  EXPECT_EQ(letter("{}"), "09 4D 49 2D 29");
  EXPECT_EQ(letter("{quirks: {wiring: lcm1602}}"), "01 45 41 25 21");
  EXPECT_EQ(letter("{quirks: {wiring: mjkdz}}"), "40 54 44 52 42");
  EXPECT_EQ(letter("{pins: {rs: 4, rw: 5, enable: 7, backlight: 6, data: 0}}"), "50 D4 54 D2 52");
  EXPECT_THAT(start_bytes(device("hd44780-16x2"), "{backlight: 0}"), testing::StartsWith("00 34 30"));
  EXPECT_EQ(wire_bytes(device("hd44780-16x2"), "backlight 0; nibble 3"), hex("00 34 30"));
}

TEST(Hd44780, EachRowOpensAtItsAddress) {
  const Window usual = window_of(device("hd44780-20x4"));
  EXPECT_EQ(filled_in(usual.open.at(3), 13), "08 EC E8 1C 18 09");
  EXPECT_EQ(filled_in(usual.cell, 'B'), "4D 49 2D 29");
  EXPECT_EQ(filled_in(window_of(device("hd44780-16x4")).open.at(2), 0), "08 9C 98 0C 08 09");
  const Window other =
      window_of(device("hd44780-16x4", "{row_addresses: [0, 64, 20, 84], quirks: {wiring: mjkdz}}"));
  EXPECT_EQ(filled_in(other.open.at(2), 0), "00 19 09 14 04 40");
  EXPECT_EQ(filled_in(other.cell, 'B'), "54 44 52 42");
}

TEST(Hd44780, ADeviceFileThatCannotWorkIsRefused) {
  const auto refusal = [](const std::string& keys) {
    return error_of([&] { device("hd44780-20x4", keys); });
  };
  EXPECT_THAT(refusal("{pins: {rs: 2}}"), HasSubstr("share a pin"));
  EXPECT_THAT(refusal("{row_addresses: [0, 64]}"), HasSubstr("4 rows"));
  EXPECT_THAT(refusal("{row_addresses: [0, 64, 16, 80]}"), HasSubstr("0x10 overlaps"));
  EXPECT_THAT(refusal("{size: 40x4}"), HasSubstr("80 cells"));
  EXPECT_THAT(refusal("{bus_hz: 1000000}"), HasSubstr("lower 'bus_hz'"));
  EXPECT_THAT(violations(*after_blank(device("hd44780-20x4", "{bus_hz: 400000}"), "text \"quick\"")),
              IsEmpty());
}

TEST(Hd44780, RowsRunOnAndShiftAsOnTheGlass) {
  const Device model = device("hd44780-16x4");
  const std::string blank(16, ' ');
  EXPECT_EQ(after_blank(model, R"(address 15; text "ab"; address 0x27; text "cd")")->text(),
            "               a\nd               \nb               \n" + blank + "\n");
  EXPECT_THAT(after_blank(model, R"(text "ab"; shift 1 0)")->text(), testing::StartsWith("b "));
  EXPECT_THAT(after_blank(model, R"(text "ab"; shift 1 1; shift 0 0; text "c")")->text(),
              testing::StartsWith(" ac "));
  EXPECT_THAT(after_blank(model, "backlight 0")->text(), testing::EndsWith("backlight off\n"));
  const auto off = after_start(model, R"(text "a")");
  EXPECT_THAT(off->text(), testing::StartsWith(blank));
  EXPECT_THAT(violations(*off), ElementsAre("dark"));
}

TEST(Hd44780, ALostNibbleGarblesTheTextUntilTheNextStart) {
  const Device model = device("hd44780-16x2");
  const auto module = after_blank(model, R"(nibble 4; text "Hi")");
  EXPECT_THAT(module->text(), Not(HasSubstr("Hi")));
  EXPECT_THAT(violations(*module), ElementsAre("nibble-phase", "unfinished"));

  VirtualHost host(*module);
  host.play(Backend(model).start());
  host.play(assemble(model, R"(display 1 0 0; text "Hi")"));
  EXPECT_THAT(module->text(), testing::StartsWith("Hi "));
}

TEST(Hd44780, NamesWhatAStreamGetsWrong) {
  const Device model = device("hd44780-16x2");
  EXPECT_THAT(violations(*after_blank(model, R"(raw <0C 08 1C 18>; text "a")")), ElementsAre("too-early"));
  EXPECT_THAT(violations(*after(model, "nibble 3")), ElementsAre("too-early"));
  EXPECT_THAT(violations(*after(model, "wait 50; nibble 3; wait 4; wait 1; nibble 3")), IsEmpty());
  EXPECT_THAT(violations(*after(model, "wait 50; nibble 3; wait 3; nibble 3")), ElementsAre("too-early"));
  EXPECT_THAT(violations(*after_blank(model, "raw <4D 49 2D 29>")), ElementsAre("setup"));
  EXPECT_THAT(violations(*after_blank(model, "address 0x28")), ElementsAre("off-screen"));
}

}  // namespace
}  // namespace panelc
