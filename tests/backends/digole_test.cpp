// Expected bytes are the examples of Digole's "Serial Character/Graphic LCD/OLED User Manual", or what the
// vendor's Arduino library sends.
#include <numeric>

#include "backends/bundle/write_order.h"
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

TEST(DigoleBytes, EscapesOnlyFrom40AndOnlyOnceSeenToWork) {
  const std::string seen = "quirks: {escape_opcodes: understood}";
  EXPECT_EQ(wire_bytes(wide(), "ETP 1 2; FTOB", true), raw("ETP\1\2FTOB"));
  EXPECT_THAT(after(wide(), "raw <1B 14 01 01>")->guesses, Contains("escape_opcodes"));
  EXPECT_EQ(wire_bytes(wide(seen), "ETP 1 2; ESC 3 4 5; EDIM1 0 0 1 1 <07>; FTOB", true),
            (Bytes{27, 3, 1, 2, 27, 5, 3, 4, 5, 27, 36, '1', 0, 0, 1, 1, 7, 27, 58}));
  EXPECT_EQ(wire_bytes(wide(seen + "\nfirmware: 3.3"), "ETP 1 2", true), raw("ETP\1\2"));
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

TEST(DigoleFirmware, Before33TheWindowIsSetAgainAfterTurning) {
  EXPECT_EQ(extent(*after(small("firmware: 3.2"), "SD 1; DP 0 159")), Rect{});
  EXPECT_EQ(extent(*after(small("firmware: 3.3"), "SD 1; DP 0 159")), (Rect{0, 0, 1, 1}));

  const Device model = small("firmware: 3.2");
  Settings settings = default_settings(model);
  settings.quarter_turns = 1;
  const Commands clear = Backend(model, settings)
                             .emitter()
                             .translate({op::Clear{{kBlack, PixelFormat::kRgb565}}}, Dialect::kLive);
  EXPECT_THAT(names_in(clear), ElementsAre("SC", "BGC", "CL", "SD", "RSTDW"));
}

TEST(DigoleFirmware, IsReadAsTheBannerSpellsIt) {
  for (const auto& [banner, version] : {std::pair{"V4.1V", "4.1"},
                                        {"v5.0v", "5.0"},
                                        {"V6.1", "6.1"},
                                        {"V7", "7.0"},
                                        {"V4.0B", "4.0"},
                                        {"UART baud:9600 V4.1V+2MB Flash", "4.1"}}) {
    EXPECT_EQ(wide(fmt::format("firmware: '{}'", banner)).firmware, version);
  }
  EXPECT_THAT(error_of([] { small("firmware: V4.1V+2MB Flash"); }), HasSubstr("shows a flash chip"));
}

TEST(DigoleFirmware, TheNewestTakesThreeBytesFrom495) {
  for (const Device& model : {wide("firmware: 7.0"), small("firmware: 6.2")}) {
    EXPECT_EQ(wire_bytes(model, "GP 494 495"), hex("47 50 FF EF FF F1 EF"));
    EXPECT_EQ(wire_bytes(model, "GP 4095 255"), hex("47 50 FF FF FF FF 00"));
    EXPECT_EQ(extent(*after(model, "GP 600 0; DP 3 4")), (Rect{3, 4, 1, 1}));
  }
  EXPECT_EQ(wire_bytes(wide("firmware: 6.2"), "GP 495 0"), hex("47 50 FF F0 00"));
  EXPECT_THAT(error_of([] { assemble(small("firmware: 6.1"), "GP 511 0"); }), HasSubstr("use 0 to 510"));
}

TEST(DigoleFirmware, TheNewerCommandsAreSpeltAsTheVendorsLibraryDoes) {
  const Device model = wide("firmware: 7.0");
  EXPECT_EQ(wire_bytes(model, "fMODE 1; 4MAT; fmode 0"), raw("fMODE\1"
                                                             "4MATfMODE\0"));
  EXPECT_EQ(wire_bytes(model, "FLMRS 1000000"), raw("FLMRS\x55\xAA\x0F\x42\x40"));
  EXPECT_EQ(wire_bytes(model, R"(fSAVE "a\x00" <01 00>)"), raw("fSAVEa\0\0\0\2\1\0"));
  EXPECT_EQ(wire_bytes(model, R"(fREAD 1 2 "a")"), raw("fREADa\0\0\0\1\0\0\2"));
  EXPECT_EQ(wire_bytes(model, R"(fREN "a\x00b"; JPEG "c"; ALIGN 2)"), raw("fRENa\0b\0JPEGc\0ALIGN\2"));
  for (const char* const bad :
       {"fDEL", R"(fDEL "a b")", R"(fDEL "a\x00CL")", R"(fREN "a")", R"(fSAVE "a")"}) {
    EXPECT_THAT(error_of([&] { assemble(model, bad); }), HasSubstr("without spaces")) << bad;
  }
  EXPECT_THAT(error_of([] { assemble(wide("firmware: 6.1"), "4MAT"); }), HasSubstr("needs firmware 7.0"));
}

TEST(DigoleFirmware, SevenKeepsFilesAndReservesSpace) {
  const Device model = wide("firmware: 7.0");
  const auto module = after(model, R"(fSAVE "a\x00" <44 50 03 04 FF>; fREN "a\x00b"; fCS "b")");
  EXPECT_EQ(extent(*module), (Rect{3, 4, 1, 1}));
  EXPECT_THAT(violations(*module), IsEmpty());
  EXPECT_THAT(violations(*after(model, R"(JPEG "a")")), ElementsAre("not-simulated"));
  EXPECT_THAT(violations(*after(model, "FLMRS 4000; FLMRD 4096 1")), ElementsAre("out-of-memory"));
  EXPECT_EQ(extent(*after(model, R"(ALIGN 2; ETP 56 20; TT "HH")")),
            extent(*after(model, R"(ETP 40 20; TT "HH")")));
}

/// A start screen, a font and a stored screen, for a module without a chip.
const std::vector<Region> kInternalRegions{{"flash", 0, raw("DP\1\1\xFF"), Role::kStartScreen},
                                           {"flash", 2048, Bytes(100, 3), Role::kFont},
                                           {"flash", 2176, Bytes(70, 5), Role::kScreen}};

Stream installation(const Device& model) {
  const Backend backend(model);
  return install_stream(backend.programmer(), kInternalRegions, backend.settings());
}

TEST(DigoleFirmware, TheDefaultInstallsOnEveryVersionFrom40) {
  for (const std::string& version : small().firmwares) {
    if (version < "4.0") continue;
    const auto module = after(small("firmware: " + version), installation(small()));
    EXPECT_THAT(violations(*module), IsEmpty()) << version;
    for (const Region& region : kInternalRegions) {
      EXPECT_EQ(to_bytes(ByteView(module->memories["flash"]).subspan(region.address, region.bytes.size())),
                region.bytes);
    }
  }
}

TEST(DigoleFirmware, SixNeedsErasingAndTheLongerWaits) {
  const Device six = small("firmware: 6.1");
  EXPECT_THAT(violations(*after(six, "SUF 0 <01>")), ElementsAre("not-erased"));
  EXPECT_THAT(violations(*after(six, "FLMWR 4096 <01>")), ElementsAre("not-erased"));
  for (const char* const write : {"SUF 0 <01>", "SSS <FF>"}) {
    EXPECT_THAT(violations(*after(small("firmware: 7.0"), assemble(small("firmware: 3.9"), write))),
                Contains("lost-byte"));
  }
}

TEST(DigoleFirmware, AllErasingComesFirstAndNoneBefore40) {
  const Stream stream = installation(small());
  EXPECT_EQ(Stream(stream.begin(), stream.begin() + 4),
            (Stream{Send{raw("FLMER\0\0\0\0\0\x40")}, Wait{1s}, Send{raw("FLMER\0\x08\0\0\1\0")}, Wait{1s}}));
  EXPECT_THAT(std::string(as_text(sent_bytes(installation(small("firmware: 3.9"))))),
              Not(HasSubstr("FLMER")));
}

// A module that lacks FLMER reads its bytes afresh. Address and length are each a zero and then two bytes.
TEST(DigoleFirmware, NoPartOfAnInternalEraseIsACommand) {
  Bytes bytes;
  for (int number = 0; number <= 16384; number += 64) {
    const Bytes erase = wire_bytes(small(), fmt::format("FLMER {0} {0}", number));
    bytes.insert(bytes.end(), erase.begin() + 1, erase.end());
  }
  append(bytes, raw("SC\1"));
  const auto module = make_simulator(small());
  std::vector<std::string> run;
  module->on_step = [&](const Step& step) { run.push_back(step.command.name); };
  VirtualHost(*module).play({Send{bytes}});
  EXPECT_THAT(run, ElementsAre("SC"));
}

TEST(DigoleModels, MonochromeHasWindowsFrom32) {
  EXPECT_EQ(extent(*after(device("digole-mono-128x64"), "DWWIN 10 20 4 4; FR 1 1 50 50; RSTDW")),
            (Rect{11, 21, 3, 3}));
  EXPECT_THAT(error_of([] { assemble(device("digole-mono-128x64", "firmware: 3.1"), "WINCL"); }),
              HasSubstr("needs firmware 3.2"));
}

// Released bundles give the adapter the family's EEPROM.
TEST(DigoleModels, TheCharacterAdapterIsNeverAskedForEeprom) {
  for (const char* const keys : {"{}", "eeprom: 976"}) {
    const Device model = device("digole-char-16x2", keys);
    Settings settings = default_settings(model);
    settings.link = LinkKind::kI2c;
    EXPECT_FALSE(Backend(model, settings).programmer().probe());
    EXPECT_THAT(violations(*after(model, "raw <52 44 45 50 00 00 00 01>")), ElementsAre("refused"));
  }
  EXPECT_THAT(Backend(device("digole-char-16x2")).programmer().memories(), IsEmpty());
}

TEST(DigoleBytes, BeforeFirmware33APixelIsARectangle) {
  const auto pixel = [](const Device& model) {
    return names_in(Backend(model).emitter().translate({op::Fill{{1, 1, 1, 1}, {}}}, Dialect::kLive));
  };
  EXPECT_THAT(pixel(small("firmware: 3.2")), ElementsAre("SC", "FR"));
  EXPECT_THAT(pixel(small("firmware: 3.3")), ElementsAre("SC", "DP"));
}

TEST(DigoleTimes, GoByPixelsAndTheDeviceKeys) {
  EXPECT_EQ(after(small(), "CL; TP 0 0")->worked(), 39936us);
  EXPECT_EQ(after(wide(), "CL; TP 0 0")->worked(), 149760us);
  EXPECT_EQ(after(small("fill_ns: 1000"), "FR 0 0 9 9")->worked(), 100us);
  // The box of this H is 6x10.
  EXPECT_EQ(after(small("text_ns: 1000"), R"(DM 'O'; TT "HH")")->worked(), 120us);
  EXPECT_EQ(after(small("picture_ns: 5000"), "EDIM1 0 0 2 1 <01 02>")->worked(), 10us);
  EXPECT_THAT(after(small(), "DP 1 1")->guesses, ElementsAre("drawing_time"));
  EXPECT_THAT(after(small("fill_ns: 1000"), "DP 1 1")->guesses, IsEmpty());
  EXPECT_THAT(error_of([] { device("ssd1331", "fill_ns: 5"); }), HasSubstr("only for Digole"));
}

TEST(DigolePacing, AWaitCountsTowardsTheDrawingBeforeIt) {
  EXPECT_EQ(assemble(wide(), "FR 0 0 99 99; wait 20"), (Stream{Send{raw("FR\0\0\x63\x63")}, Wait{20ms}}));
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
TEST(DigolePacing, WaitsForTheModuleToEraseASlot) {
  EXPECT_EQ(assemble(small("firmware: 3.9"), "SSS <43 4C FF>").at(1), Event(Wait{300ms}));
  EXPECT_EQ(assemble(small("firmware: 3.9"), "SUF 0 <00>").at(1), Event(Wait{300ms}));
  EXPECT_EQ(assemble(small(), "SSS <43 4C FF>").at(1), Event(Wait{2s}));
  EXPECT_EQ(assemble(small(), "SUF 0 <00>").at(1), Event(Wait{600ms}));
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
