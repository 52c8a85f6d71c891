// Expected bytes come from each module's manual, or from drivers that ran on real modules.
#include "backends/lettering/character_lcd.h"
#include "tests/support/helpers.h"

namespace panelc {
namespace {

Stream started(const Device& model, std::string_view commands) {
  Stream stream = Backend(model).start();
  append(stream, assemble(model, commands));
  return stream;
}

TEST(Ssd1331, OperandsGoWithDcLowAndPixelsWithDcHigh) {
  EXPECT_EQ(assemble(device("ssd1331"), "columns 0 95; data <F8 00>"),
            (Stream{Send{hex("15 00 5F"), Wire::kSpiCommand}, Send{hex("F8 00"), Wire::kSpiData}}));
}

TEST(Ssd1331, StartsAsDriversDoAndTakesRegisters) {
  const Device model = device("ssd1331");
  const std::string usual = to_hex(sent_bytes(Backend(model).start()));
  EXPECT_THAT(usual, testing::StartsWith("AE A0 72 A1 00 A2 00 A4 A8 3F AD 8E B0 0B B1 31 B3 F0 8A 64 8B 78 "
                                         "8C 64 BB 3A BE 3E 87 06 81 91 82 50 83 7D"));
  EXPECT_THAT(usual, testing::EndsWith("AF"));

  Diagnostics diagnostics;
  const Node keys = yaml("{format: rgb332, registers: {clock: 0xD0}}");
  const std::string changed =
      to_hex(sent_bytes(Backend(model, read_settings({&keys, "settings", diagnostics}, model)).start()));
  EXPECT_THAT(changed, testing::AllOf(HasSubstr("A0 32"), HasSubstr("B3 D0")));
}

TEST(Ssd1331, ShapesTakeRedFirstAndShifted) {
  const Backend backend(device("ssd1331"));
  const Commands fill = backend.emitter().translate(
      {op::Fill{{1, 2, 3, 4}, {{255, 0, 0}, PixelFormat::kRgb565}}}, Dialect::kLive);
  EXPECT_EQ(sent_bytes(backend.assembler().assemble(fill)), hex("22 01 02 03 05 3E 00 00 3E 00 00"));
}

TEST(Ssd1331, ModelsDimmingWaitsAndTheGreyTable) {
  const Device model = device("ssd1331");
  // The manual: GS63 becomes GS15, and GS15 stays.
  EXPECT_EQ(
      after(model, started(model, "line 0 0 0 0 0 63 0; dim 0 0 0 0; dim 0 0 0 0"))->screen().at(0, 0).g >> 2,
      15);
  EXPECT_THAT(violations(*after(model, without_pauses(started(model, "clear 0 0 95 63; nop")))),
              Contains("too-early"));
  EXPECT_THAT(error_of([&] { assemble(model, "grey-table <01 02>"); }), HasSubstr("32 widths"));
}

TEST(Ssd1331, RefusesWhatTheManualReserves) {
  for (const char* const command :
       {"fill 2", "remap 0xF2", "phases 0x30", "phases 0x03", "power-save 0", "lock 0x14", "vcomh 0x3D",
        "precharge-level 1", "scroll-setup 1 60 5 0 0"}) {
    EXPECT_THAT(error_of([&] { assemble(device("ssd1331"), command); }), HasSubstr(";")) << command;
  }
  EXPECT_EQ(wire_bytes(device("ssd1331"), "fill 0x11; phases 0x74; power-save 0x1A"),
            hex("26 11 B1 74 B0 1A"));
}

TEST(SgdA, TheManualsExamples) {
  const Device model = device("sgd-a");
  EXPECT_EQ(assemble(model, "P 10 1; L 19 10"),
            (Stream{Send{{'P', 10, 1}}, Send{{'L', 19, 10}}, Wait{40ms}}));
  EXPECT_EQ(wire_bytes(model, "B <FF 81 42 24 18>"), (Bytes{'B', 5, 255, 129, 66, 36, 24}));
  EXPECT_EQ(wire_bytes(model, R"(S "ST")"), (Bytes{'S', 2, 'S', 'T'}));
  EXPECT_EQ(assemble(model, "tone 1000 97"), (Stream{Send{{'T', 12, 249, 2}}, Wait{97200us}}));
  EXPECT_EQ(wire_bytes(device("sgd-a", "quirks: {tone_order: duration_last}"), "tone 1000 97"),
            (Bytes{'T', 249, 2, 12}));
  EXPECT_EQ(extent(*after(model, "P 26 8; B <FF 81 42 24 18>"), kBlack), (Rect{26, 8, 5, 8}));
  // Text leaves the pointer at (31, 10).
  EXPECT_EQ(extent(*after(model, R"(P 19 10; S "  "; L 31 10)"), kBlack), (Rect{31, 10, 1, 1}));
  EXPECT_EQ(Backend(model).emitter().builtin_font("5x7")->codes.at(U'ñ'), 164);
}

TEST(SgdA, NeedsItsWaitsAndAPingAfterSleep) {
  const Device model = device("sgd-a");
  EXPECT_THAT(violations(*after(model, without_pauses(assemble(model, "N; P 0 0; L 9 9")))),
              Contains("overflow"));
  EXPECT_THAT(violations(*after(model, "Z; N")), ElementsAre("asleep"));
  EXPECT_THAT(violations(*after(model, "Z; wake; N")), IsEmpty());
}

TEST(Lumex, TheManualsExamples) {
  const Device model = device("lumex-96x8");
  const auto at = [&](std::string_view command) { return std::string(as_text(wire_bytes(model, command))); };
  EXPECT_EQ(at("fill-rectangle 1 1 94 6 32"), "AT92=(1,1,94,6,32)");
  EXPECT_EQ(at("triangle-left 48 4 2 4"), "AT9a=(48,4,2,4)");
  EXPECT_EQ(at(R"(color-text 0 0 3 "ABCD1234")"), "ATe1=(0,0,3,ABCD1234)");
  EXPECT_EQ(at("scroll-area-up 10 16 120 50 1"), "ATd6=(10,16,120,50,1)");
  EXPECT_EQ(assemble(model, "show"), (Stream{Send{to_bytes("ATd1=()")}, Await{'E'}, Wait{3ms}}));
  EXPECT_EQ(wire_bytes(model, "mode 0; line 1 4 94 4 4; mode 1"), raw("ATf6=(0)\x90\1\4\x5E\4\4\xF6\1"));
  EXPECT_EQ(extent(*after(model, "mode 0; color-pixel 48 6 96; show"), {255, 0, 0}), (Rect{48, 6, 1, 1}));
  for (const auto& [code, color] : {std::pair{11, Rgb{0, 170, 255}}, {100, {255, 85, 0}}, {111, kWhite}}) {
    EXPECT_EQ(pack_color(color, PixelFormat::kRgb222)[0], code);
  }
}

TEST(Lumex, TextIsNeverACommandNorAFrameText) {
  const Backend backend(device("lumex-96x8"));
  std::vector<std::string> sent;
  for (const Event& event : backend.assembler().assemble(backend.emitter().translate(
           {op::Text{0, {0, 7}, to_bytes(")ATd0=("), {kWhite}}}, Dialect::kLive))) {
    if (const auto* send = std::get_if<Send>(&event)) sent.emplace_back(as_text(send->bytes));
  }
  EXPECT_THAT(sent, ElementsAre("ATef=(111)", "AT81=(0,0,))", "AT81=(0,1,ATd0)", "AT81=(0,5,=)",
                                "AT81=(0,6,()", "ATd1=()"));

  const auto refusal = [&](const std::string& text) {
    return error_of([&] { assemble(backend.device(), text); });
  };
  EXPECT_THAT(refusal(R"x(plain "ATd0=()")x"), HasSubstr("taken for a command"));
  EXPECT_THAT(refusal("plain \"" + std::string(96, 'x') + '"'), HasSubstr("or a frame"));
  EXPECT_THAT(refusal("frame <" + to_hex(Bytes(767)) + '>'), HasSubstr("exactly 768"));
  EXPECT_THAT(refusal("mono-frame \"AT" + std::string(94, 'x') + '"'), HasSubstr("starts as a command"));
}

TEST(Lumex, ShowsNothingWithoutD1AndNeedsTheWaitForE) {
  const Device model = device("lumex-96x8");
  EXPECT_THAT(violations(*after(model, "pixel 1 1")), ElementsAre("not-shown"));
  EXPECT_THAT(violations(*after(model, Stream{Send{to_bytes("AT9e=(1,1)")}, Send{to_bytes("ATd1=()")}})),
              Contains("bad-command"));
}

TEST(Web4robot, TheManualsCommands) {
  const Device model = device("web4robot-20x4");
  EXPECT_EQ(assemble(model, "cursor 1 3"), (Stream{Send{hex("FE 0C 01 03")}, Wait{2ms}}));
  EXPECT_EQ(assemble(model, "backlight 200"), (Stream{Send{hex("FE 03 C8")}, Wait{50ms}}));
  EXPECT_EQ(wire_bytes(model, "character 0 <11 0A 04 0A 11 00 00 00>"),
            hex("FE 1A 00 11 0A 04 0A 11 00 00 00"));
  EXPECT_EQ(wire_bytes(model, "bar-setup 0; bar 1 4 10 50; save-splash"),
            hex("FE 16 00 FE 17 01 04 0A 32 FE 05"));
  EXPECT_THAT(error_of([&] { assemble(model, "text <41 FE 14>"); }), HasSubstr("would start a command"));
  EXPECT_THAT(
      violations(*after(model, without_pauses(assemble(model, "contrast 9; print <" + to_hex(Bytes(20, 'a')) +
                                                                  ">; left; left; left; left; left; left")))),
      Contains("overflow"));
}

TEST(Web4robot, I2cTransactionsAreShortAndSpaced) {
  const Device model = device("web4robot-20x4");
  Settings settings = default_settings(model);
  settings.link = LinkKind::kI2c;
  EXPECT_EQ(Backend(model, settings).assembler().assemble({{"text", {}, Bytes(20, 'a')}}),
            (Stream{Send{Bytes(16, 'a'), Wire::kI2c, 0x4C}, Wait{300us},
                    Send{Bytes(4, 'a'), Wire::kI2c, 0x4C}, Wait{300us}}));
}

TEST(CharacterRom, MapsUnicodeToA00) {
  const CodeMap& rom = character_rom(device("web4robot-16x2"));
  for (const auto& [character, code] : CodeMap{{U'°', 0xDF},
                                               {U'ä', 0xE1},
                                               {U'ö', 0xEF},
                                               {U'ü', 0xF5},
                                               {U'→', 0x7E},
                                               {U'¥', 0x5C},
                                               {U'ｱ', 0xB1},
                                               {U'÷', 0xFD},
                                               {U'█', 0xFF}}) {
    EXPECT_EQ(rom.at(character), code);
  }
  EXPECT_FALSE(rom.contains('\\'));
}

}  // namespace
}  // namespace panelc
