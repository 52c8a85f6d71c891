// Expected bytes come from the web4robot LCD's manual, or from the Arduino library LCDi2cW.
#include "tests/support/helpers.h"

namespace panelc {
namespace {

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
            (Stream{Send{Bytes(11, 'a'), Wire::kI2c, 0x4C}, Wait{300us},
                    Send{Bytes(9, 'a'), Wire::kI2c, 0x4C}, Wait{300us}}));
}

TEST(Web4robot, NeedsAPauseBetweenI2cTransactions) {
  const Device model = device("web4robot-20x4");
  const Send letter{{'a'}, Wire::kI2c, 0x4C};
  EXPECT_THAT(violations(*after(model, Stream{letter, letter})), ElementsAre("too-early"));
  EXPECT_THAT(violations(*after(model, Stream{letter, Wait{300us}, letter})), IsEmpty());
}

}  // namespace
}  // namespace panelc
