// Expected bytes come from the SSD1331 datasheet, or from drivers that ran on real modules.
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

}  // namespace
}  // namespace panelc
