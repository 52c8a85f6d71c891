// Expected bytes are the examples of Digole's "Serial Character/Graphic LCD/OLED User Manual", or what the
// vendor's Arduino library sends.
#include <numeric>

#include "tests/support/helpers.h"

namespace panelc {
namespace {

Device wide(const std::string& keys = "{}") {
  return device("digole-color-320x240-flash", keys);
}

Device small(const std::string& keys = "{}") {
  return device("digole-color-160x128", keys);
}

Bytes stored(const Device& model, std::string_view commands, Dialect dialect = Dialect::kStored) {
  return Backend(model).assembler().store(parse_commands(commands), dialect);
}

TEST(DigoleBytes, CoordinatesAround255) {
  EXPECT_EQ(wire_bytes(wide(), "GP 254 0"), raw("GP\xFE\0"));
  EXPECT_EQ(wire_bytes(wide(), "GP 255 0"), raw("GP\xFF\0\0"));
  EXPECT_EQ(wire_bytes(wide(), "GP 256 0"), raw("GP\xFF\1\0"));
  EXPECT_EQ(wire_bytes(wide(), "GP 319 0"), raw("GP\xFF\x40\0"));
  EXPECT_EQ(wire_bytes(wide(), "GP 310 400"), (Bytes{'G', 'P', 255, 55, 255, 145}));
}

TEST(DigoleBytes, TheManualsExamples) {
  EXPECT_EQ(wire_bytes(wide(), "LN 30 40 200 300"), raw("LN\x1E\x28\xC8\xFF\x2D"));
  EXPECT_EQ(wire_bytes(wide(), R"(TT "K"; ETB; ETO 2 0)"), raw("TTK\0ETBETO\x02\0"));
  EXPECT_EQ(wire_bytes(wide(), "BGC 0xE0; SLP 0x55; TRANS 1"), raw("BGC\xE0SLP\x55TRANS\x01"));
  EXPECT_EQ(wire_bytes(small("firmware: 3.2"), "SC 0xE0; BGC"), raw("SC\xE0"
                                                                    "BGC"));
  EXPECT_EQ(wire_bytes(wide(), "SB 115200"), raw("SB115200\r\n"));
  EXPECT_EQ(wire_bytes(device("digole-char-20x4"), "STCR 20 4"), raw("STCR\x14\x04\x80\xC0\x94\xD4"));
  EXPECT_EQ(wire_bytes(device("digole-mono-128x64"), "SLCD 2 <A6 A2 A0 C0 25 81 24 40>"),
            raw("SLCD2\xA6\xA2\xA0\xC0\x25\x81\x24\x40"));
  EXPECT_EQ(wire_bytes(wide(), "VIDEO 0 30 150 100 0"), raw("VIDEO\0\0\0\x1E\x96\x64\0"));
  EXPECT_EQ(wire_bytes(wide(), "FLMWR 0x020000 <AA>; FLMCS 0x020000"), raw("FLMWR\2\0\0\0\0\1\xAA"
                                                                           "FLMCS\2\0\0"));
  EXPECT_EQ(wire_bytes(wide(), "RDEP 258 3"), raw("RDEP\1\2\0\3"));
  EXPECT_EQ(stored(wide(), R"(GP 10 16; TT "Hello user"; LN 0 18 48 18; LTR -48 1; LTR 48 0)"),
            raw("GP\x0A\x10TTHello user\0LN\0\x12\x30\x12LT\xD0\x01LT\x30\0\xFF"));
}

TEST(DigoleBytes, FontLengthChangesItsByteOrderAt33) {
  const std::string command = "SUF 1 <" + to_hex(Bytes(1500)) + ">";
  EXPECT_TRUE(as_text(wire_bytes(small("firmware: 3.3"), command)).starts_with("SUF\x01\x05\xDC"));
  EXPECT_TRUE(as_text(wire_bytes(small("firmware: 3.2"), command)).starts_with("SUF\x01\xDC\x05"));
}

TEST(DigoleBytes, EscapesOnlyLiveAndOnlyFrom40) {
  EXPECT_EQ(wire_bytes(wide(), "ETP 1 2; ESC 3 4 5; EDIM1 0 0 1 1 <07>; FTOB", true),
            (Bytes{27, 3, 1, 2, 27, 5, 3, 4, 5, 27, 36, '1', 0, 0, 1, 1, 7, 27, 58}));
  EXPECT_EQ(wire_bytes(wide("firmware: 3.3"), "ETP 1 2", true), raw("ETP\1\2"));
}

TEST(DigoleBytes, StoredDialects) {
  const std::string_view picture = "EDIM1 0 16 1 1 <1C>";
  EXPECT_EQ(stored(small(), picture), raw("GP\0\x10"
                                          "EDIM1\1\1\x1C\xFF"));
  EXPECT_EQ(stored(small("firmware: 2.8"), picture, Dialect::kStartScreen), raw("\x0A\0EDIM1\0\x10\1\1\x1C"));
  EXPECT_EQ(stored(small("firmware: 3.2"), picture, Dialect::kStartScreen), raw("\0\x0A"
                                                                                "EDIM1\0\x10\1\1\x1C"));
  EXPECT_EQ(stored(wide("firmware: 3.2"), "FR 1 2 4 4"), raw("GP\1\2FR\4\3\xFF\xFF\xFF"));
}

TEST(DigoleBytes, AFullScreenFillHasInclusiveCorners) {
  const Backend backend(small());
  const Commands commands = backend.emitter().translate(
      {op::Fill{{0, 0, 160, 128}, {kBlack, PixelFormat::kRgb565}}}, Dialect::kLive);
  EXPECT_EQ(sent_bytes(backend.assembler().assemble(commands)), raw("SC\0FR\0\0\x9F\x7F"));
}

TEST(DigoleFirmware, Before30TextAndGraphicsHaveACursorEach) {
  const std::string_view commands = "GP 1 2; ETP 9 9; LT 5 2";
  EXPECT_EQ(extent(*after(small("firmware: 2.9"), commands)), (Rect{1, 2, 5, 1}));
  EXPECT_EQ(extent(*after(small("firmware: 3.0"), commands)), (Rect{5, 2, 5, 8}));
  EXPECT_EQ(stored(wide("firmware: 2.9"), "ETP 1 2; FR 1 2 4 4"), raw("ETP\1\2GP\1\2FR\4\3\xFF\xFF\xFF"));
}

TEST(DigoleFirmware, Before32TheWindowIsSetAgainAfterTurning) {
  EXPECT_EQ(extent(*after(small("firmware: 3.1"), "SD 1; DP 0 159")), Rect{});
  EXPECT_EQ(extent(*after(small("firmware: 3.2"), "SD 1; DP 0 159")), (Rect{0, 0, 1, 1}));

  const Device model = small("firmware: 3.1");
  Settings settings = default_settings(model);
  settings.quarter_turns = 1;
  const Commands clear = Backend(model, settings)
                             .emitter()
                             .translate({op::Clear{{kBlack, PixelFormat::kRgb565}}}, Dialect::kLive);
  EXPECT_THAT(names_in(clear), ElementsAre("SC", "BGC", "CL", "SD", "RSTDW"));
}

TEST(DigoleRefusals, NameTheFirmwareOrTheModel) {
  const auto refusal = [](const Device& model, std::string_view text) {
    return error_of([&] { assemble(model, text); });
  };
  EXPECT_THAT(refusal(small("firmware: 3.3"), "TRANS 1"), HasSubstr("needs firmware 4.0"));
  EXPECT_THAT(refusal(small("firmware: 3.8"), "DLY 1"), HasSubstr("needs firmware 3.9"));
  EXPECT_THAT(refusal(small("firmware: 3.2"), "WREP 0 <00>"), HasSubstr("needs firmware 3.3"));
  EXPECT_THAT(refusal(small("firmware: 2.9"), "BGC"), HasSubstr("needs firmware 3.0"));
  EXPECT_THAT(refusal(small(), "FLMRD 0 1"), HasSubstr("flash chip"));
  EXPECT_THAT(refusal(device("digole-mono-128x64"), "ESC 1 2 3"), HasSubstr("colour module"));
  EXPECT_THAT(refusal(small(), R"(TT "a\x00CL")"), HasSubstr("would end it"));
  EXPECT_THAT(error_of([] { stored(small(), "RDBAT"); }), HasSubstr("stored set"));
}

TEST(DigoleReplies, AreDecoded) {
  const Backend backend(wide());
  EXPECT_EQ(backend.assembler().describe_reply({"RDBAT"}, Bytes{18, 192}), "4.800 V");
  EXPECT_EQ(backend.assembler().describe_reply({"RPNXYI"}, hex("FF FF FF FF")), "not touched");
  EXPECT_EQ(backend.assembler().describe_reply({"RPNXYW"}, hex("01 2C 00 05")), "touched at 300, 5");
}

TEST(DigolePacing, PausesAfterEach64BytesAndAwaitsXonOnlyFromAChip) {
  const std::string command = "FLMWR 4096 <" + to_hex(Bytes(130, 1)) + ">";
  const auto paced = [](Duration pause) {
    return Stream{Send{raw("FLMWR\0\x10\0\0\0\x82")},
                  Send{Bytes(64, 1)},
                  Wait{pause},
                  Send{Bytes(64, 1)},
                  Wait{pause},
                  Send{Bytes(2, 1)},
                  Wait{pause}};
  };
  Stream with_xon = paced(40ms);
  with_xon.emplace_back(Await{17});
  EXPECT_EQ(assemble(small(), command), paced(100ms));
  EXPECT_EQ(assemble(wide(), command), with_xon);
}

// As the vendor's library does.
TEST(DigolePacing, Waits300MsBeforeTheBytesOfAStartScreen) {
  const Stream stream = assemble(small(), "SSS <43 4C FF>");
  EXPECT_EQ(stream.at(1), Event(Wait{300ms}));
  EXPECT_EQ(stream.at(2), Event(Send{hex("43 4C FF")}));
}

TEST(DigoleModule, ReadsLongCoordinates) {
  for (const int x : {254, 255, 256, 319}) {
    const Bytes bytes =
        x < 255 ? Bytes{'D', 'P', low_byte(x), 7} : Bytes{'D', 'P', 255, low_byte(x - 255), 7};
    EXPECT_EQ(extent(*after(wide(), Stream{Send{bytes}})), (Rect{x, 7, 1, 1}));
  }
}

TEST(DigoleModule, LosesBytesWhileItWritesInternalFlash) {
  Bytes data(256);
  std::iota(data.begin(), data.end(), 0);
  const Stream stream = assemble(small(), "FLMWR 4096 <" + to_hex(data) + ">");
  const auto written = [](const Simulator& module) {
    return to_bytes(ByteView(module.memories.at("flash")).subspan(4096, 256));
  };
  EXPECT_EQ(written(*after(small(), stream)), data);
  const auto hurried = after(small(), without_pauses(stream));
  EXPECT_NE(written(*hurried), data);
  EXPECT_THAT(violations(*hurried), Contains("lost-byte"));
}

TEST(DigoleModule, AChipOnlyClearsBits) {
  const auto module = after(wide(), "FLMWR 8192 <0F>; FLMWR 8192 <F3>");
  EXPECT_EQ(module->memories["flash"][8192], 0x03);
  EXPECT_THAT(violations(*module), ElementsAre("not-erased"));
  EXPECT_EQ(after(wide(), "FLMWR 8192 <0F>; FLMER 8192 4096; FLMWR 8192 <F3>")->memories["flash"][8192],
            0xF3);
}

TEST(DigoleModule, OverflowsItsBufferUnlessPaced) {
  std::string commands;
  for (int i = 0; i < 600; ++i) commands += "FR 0 0 159 127;";
  EXPECT_THAT(violations(*after(small(), without_pauses(assemble(small(), commands)))), Contains("overflow"));
  EXPECT_THAT(violations(*after(small(), commands)), IsEmpty());
}

TEST(DigoleModule, ChangesRateInEitherFormUntilPowerOff) {
  for (const Bytes& command : {raw("SB115200\r\n"), raw("SB\0\x01\xC2\0")}) {
    const auto module = after(wide(), Stream{Send{command}, Wait{100ms}, Send{raw("DP\1\1")}});
    EXPECT_EQ(module->baud(), 115200);
    EXPECT_THAT(violations(*module), ElementsAre("wrong-baud"));
    module->power_on();
    EXPECT_EQ(module->baud(), 9600);
  }
}

TEST(DigoleModule, NamesWhatWouldGoWrong) {
  EXPECT_THAT(violations(*after(wide(), "CL")), ElementsAre("clear-waiting"));
  EXPECT_THAT(violations(*after(wide(), "FLMRD 0 100; TP 0 0")), ElementsAre("read-cancelled"));
  EXPECT_THAT(violations(*after(wide(), "WREP 970 <01 02 03 04 05 06 07>")), ElementsAre("out-of-memory"));
  EXPECT_THAT(violations(*after(wide(), "FLMER 1 10")), ElementsAre("unaligned-erase"));
  const auto junk = after(wide(), "FLMWR 0 <01 02>");
  junk->power_on();
  EXPECT_THAT(violations(*junk), ElementsAre("junk-in-set"));
}

TEST(DigoleModule, DrawsThroughModesWindowsPatternsAndRotation) {
  // The manual's own example: red OR 0b00011111 is white, and AND is black.
  EXPECT_EQ(after(small(), "SC 0xE0; DP 20 20; SC 0x1F; DM '|'; DP 20 20")->screen().at(20, 20), kWhite);
  EXPECT_EQ(after(small(), "SC 0xE0; DP 20 20; SC 0x1F; DM '&'; DP 20 20")->screen().at(20, 20), kBlack);
  EXPECT_EQ(extent(*after(small(), "DWWIN 10 20 4 4; FR 1 1 50 50")), (Rect{11, 21, 3, 3}));
  EXPECT_EQ(extent(*after(small(), "DWWIN 10 20 4 4; DIM 0 0 1 1 <80>")), (Rect{0, 0, 1, 1}));
  EXPECT_EQ(std::ranges::count(after(small(), "SLP 0x55; LN 0 0 15 0")->screen(), kWhite), 8);
  EXPECT_EQ(extent(*after(small(), "SD 1; FR 0 0 9 1")), (Rect{158, 0, 2, 10}));
  EXPECT_EQ(extent(*after(small(), "FR 0 0 1 0; TRANS 1; EDIM1 0 0 2 1 <00 E0>")), (Rect{0, 0, 1, 1}));
  EXPECT_EQ(extent(*after(small(), "FR 0 0 3 0; DIM 0 0 4 1 <40>")), (Rect{1, 0, 1, 1}));
  EXPECT_EQ(after(small(), "DP 5 5; MA 5 5 1 1 -2 3")->screen().at(3, 8), kWhite);
  EXPECT_EQ(extent(*after(small(), "VIDEO 4 5 2 1 0 <FF FF 00 00 00 00 FF FF>")), (Rect{5, 5, 1, 1}));
}

}  // namespace
}  // namespace panelc
