// Every expected byte is worked out by hand from the codes in runtime/streams.h.
#include "compiler/firmware/bytecode.h"

#include "compiler/firmware/host_firmware.h"
#include "tests/support/helpers.h"

namespace panelc {
namespace {

Bytes bytecode(const Stream& stream, const std::string& model = "sgd-a") {
  return to_bytecode(to_template(stream), Backend(device(model)));
}

TEST(Bytecode, NothingIsJustTheEnd) {
  EXPECT_EQ(bytecode({}), hex("00"));
}

TEST(Bytecode, NeighbouringSendsShareOneCount) {
  EXPECT_EQ(bytecode({Send{hex("41 00")}, Send{hex("F0")}}), hex("03 41 00 F0  00"));
}

TEST(Bytecode, ARunHoldsAtMost239Bytes) {
  Bytes wanted{0xEF};
  append(wanted, Bytes(239, 7));
  append(wanted, hex("01 07  00"));
  EXPECT_EQ(bytecode({Send{Bytes(240, 7)}}), wanted);
}

TEST(Bytecode, WaitsAreMicrosecondsWhileThoseFitAWord) {
  EXPECT_EQ(bytecode({Wait{300us}}), hex("F0 01 2C  00"));
  EXPECT_EQ(bytecode({Wait{65535us}}), hex("F0 FF FF  00"));
}

TEST(Bytecode, LongerWaitsAreRoundedUpToMillisecondsAndRepeated) {
  EXPECT_EQ(bytecode({Wait{65536us}}), hex("F1 00 42  00"));
  EXPECT_EQ(bytecode({Wait{70s}}), hex("F1 FF FF  F1 11 71  00"));
}

TEST(Bytecode, AnInstructionEndsARun) {
  EXPECT_EQ(bytecode({Send{hex("01")}, Await{6}, SetReset{false}, SetReset{true}, Send{hex("02")}}),
            hex("01 01  F2 00 06  F4 00 00  F4 00 01  01 02  00"));
}

TEST(Bytecode, WhatFirmwareDoesNotPlayIsLeftOut) {
  EXPECT_EQ(bytecode({Send{hex("01")}, Note{"x"}, SetBaud{115200}, I2cRead{0x27, 1}, Send{hex("02")}}),
            hex("02 01 02  00"));
}

TEST(Bytecode, TheDcPinIsSetFirstAndThenOnlyWhenItChanges) {
  const Stream stream{Send{hex("15"), Wire::kSpiCommand}, Send{hex("75"), Wire::kSpiCommand},
                      Send{hex("AA"), Wire::kSpiData}};
  EXPECT_EQ(bytecode(stream, "ssd1331"), hex("F3 00 00  02 15 75  F3 00 01  01 AA  00"));
}

TEST(Bytecode, APlaceholderIsItsSpellingItsArgumentAndASignedOffset) {
  const Template shape{Placeholder{Placeholder::kLeft},
                       Placeholder{Placeholder::kRight, Placeholder::kEscaped, 1},
                       Placeholder{Placeholder::kBottom, Placeholder::kDecimal, -1}};
  EXPECT_EQ(to_bytecode(shape, Backend(device("sgd-a"))), hex("F6 00 00  F7 02 01  F8 03 FF  00"));
}

TEST(Bytecode, DrainingComesJustBeforeTheFirstBytes) {
  const Stream stream{Wait{1ms}, Send{hex("01")}, Wait{1us}, Send{hex("02")}};
  EXPECT_THAT(to_bytecode_arrays(stream, Backend(device("sgd-a")), true),
              ElementsAre(hex("F0 03 E8  F5 00 00  01 01  F0 00 01  01 02  00")));
}

TEST(Bytecode, ALongStreamIsCutIntoArraysThatAvrGccTakesAndThatPlayBackWhole) {
  const Backend backend(device("sgd-a"));
  Bytes payload(70'000);
  for (size_t i = 0; i < payload.size(); ++i) payload[i] = low_byte(i % 251);
  const std::vector<Bytes> arrays = to_bytecode_arrays({Send{payload}}, backend);
  EXPECT_EQ(arrays.size(), 3U);
  const Stream played = record_runtime(backend, [&](const panelc_io* io) {
    for (const Bytes& array : arrays) {
      EXPECT_LE(array.size(), 32767U);
      EXPECT_EQ(panelc_play(io, array.data()), PANELC_OK);
    }
  });
  EXPECT_EQ(sent_bytes(played), payload);
}

TEST(Bytecode, TheRuntimeSpellsPlaceholders) {
  const Bytes code = hex("F6 00 01  F7 01 00  F7 02 00  F8 03 FF  00");
  const int16_t arguments[] = {9, 254, 300, 106};
  const Stream played = record_runtime(Backend(device("sgd-a")), [&](const panelc_io* io) {
    panelc_out out;
    panelc_open(&out, io);
    panelc_play_template(&out, code.data(), arguments);
    panelc_flush(&out);
  });
  EXPECT_EQ(sent_bytes(played), hex("0A  FE  FF 2D  31 30 35"));
}

}  // namespace
}  // namespace panelc
