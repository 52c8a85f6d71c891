// Expected codes are those of the HD44780's ROM A00.
#include "backends/lettering/character_lcd.h"

#include "tests/support/helpers.h"

namespace panelc {
namespace {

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
