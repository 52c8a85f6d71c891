// Device keys, settings, guesses and the tables that the reference is written from.
#include "tests/support/helpers.h"

namespace panelc {
namespace {

std::string refusal_of(const std::string& name, const std::string& keys) {
  return error_of([&] { device(name, keys); });
}

TEST(DeviceKeys, WhatNoFileGivesHasTheDefaultOfTheTable) {
  const Device model = read_device(yaml("{name: bare, family: ssd1331, size: 96x64}"));
  EXPECT_EQ(model.look, Look::kOled);
  EXPECT_EQ(model.baud, 9600);
  EXPECT_THAT(model.rates, ElementsAre(9600));
  EXPECT_EQ(model.buffer, 65536);
  EXPECT_TRUE(model.uart_replies);
  // From the family's file, and not the table's 100 kHz.
  EXPECT_EQ(model.bus_hz, 6'000'000);
}

TEST(DeviceKeys, RangesAreThoseOfTheTable) {
  for (const Key& key : device_keys().keys) {
    // The version of a file is read before its keys are.
    if (key.type.kind != ValueType::kInteger || key.name == "panelc") continue;
    const auto with = [&](int value) {
      return refusal_of("ssd1331", fmt::format("{}: {}", key.name, value));
    };
    EXPECT_EQ(with(key.type.min), "no error") << key.name;
    EXPECT_EQ(with(key.type.max), "no error") << key.name;
    EXPECT_THAT(with(key.type.min - 1), HasSubstr("out of range")) << key.name;
    EXPECT_THAT(with(key.type.max + 1), HasSubstr("out of range")) << key.name;
  }
}

TEST(DeviceKeys, EachFamilyEndsAtItsOwnSize) {
  EXPECT_EQ(device("digole-color-160x128", "size: 494x494").size, (Size{494, 494}));
  EXPECT_THAT(refusal_of("digole-color-160x128", "size: 495x10"), HasSubstr("494"));
  EXPECT_THAT(refusal_of("digole-char-16x2", "size: 41x2"), HasSubstr("its family ends at 40x4"));
  EXPECT_THAT(refusal_of("ssd1331", "size: 97x64"), HasSubstr("its family ends at 96x64"));
}

TEST(DeviceKeys, DigoleTakesFirmwareAsItsBannerShowsIt) {
  EXPECT_EQ(device("digole-mono-128x64").firmware, "4.0");
  EXPECT_EQ(device("digole-mono-128x64", "firmware: V3.3B").firmware, "3.3");
  EXPECT_EQ(device("digole-mono-128x64", "firmware: 3").firmware, "3.0");
  EXPECT_THAT(refusal_of("digole-mono-128x64", "firmware: 2.7"), HasSubstr("boot banner, 2.8 to 7.9"));
  EXPECT_EQ(device("sgd-a").firmware, "");
  EXPECT_THAT(refusal_of("sgd-a", "firmware: 3.3"), HasSubstr("sgd-a has no firmware versions"));
}

TEST(DeviceKeys, TheHelpNamesTheFirmwaresThatAreTaken) {
  const std::vector<std::string> known = device("digole-mono-128x64").firmwares;
  EXPECT_THAT(firmware_help(), HasSubstr(known.front() + " to " + known.back()));
}

TEST(DeviceKeys, AFamilysOwnKeysSizeItsMemories) {
  const auto sizes = [](const std::string& name, const std::string& keys) {
    std::map<std::string, int> by_name;
    const Backend backend(device(name, keys));
    for (const Memory& memory : backend.programmer().memories()) by_name[memory.name] = memory.size;
    return by_name;
  };
  using testing::Pair;
  EXPECT_THAT(sizes("digole-color-96x64", "{flash_chip: 0x100000, eeprom: 256}"),
              ElementsAre(Pair("eeprom", 256), Pair("flash", 0x100000)));
  EXPECT_THAT(sizes("digole-char-16x2", "firmware: 3.2"), IsEmpty());
  EXPECT_THAT(sizes("sgd-a", "eeprom: 64"), ElementsAre(Pair("eeprom", 64)));
  EXPECT_THAT(refusal_of("sgd-a", "eeprom: 129"), HasSubstr("1 to 128 bytes"));
}

TEST(DeviceKeys, DigolesKeysAreCheckedInAnotherFamilyAndChangeNothing) {
  const Backend backend(device("ssd1331", "{flash_chip: 5, eeprom: 100, firmwares: [3.3], firmware: V3.3}"));
  EXPECT_THAT(backend.programmer().memories(), IsEmpty());
  EXPECT_FALSE(backend.programmer().user_memory_needs_other_firmware());
  EXPECT_EQ(backend.assembler().spi_timing().mode, 0);
  EXPECT_THAT(refusal_of("ssd1331", "eeprom: 65537"), HasSubstr("out of range"));
  EXPECT_THAT(refusal_of("ssd1331", "flashchip: 0"), HasSubstr("did you mean 'flash_chip'?"));
}

TEST(DeviceKeys, OnlyFirmware33ListensInSpiMode2) {
  for (const std::string& version : device("digole-mono-128x64").firmwares) {
    const Backend backend(device("digole-mono-128x64", "firmware: " + version));
    EXPECT_EQ(backend.assembler().spi_timing().mode, version == "3.3" ? 2 : 0) << version;
    EXPECT_EQ(backend.assembler().spi_timing().lead, 10us);
  }
}

TEST(Guesses, AMisspeltNameOrChoiceFailsLoudly) {
  const Device model = device("sgd-a", "quirks: {top_bit: MSB}");
  EXPECT_TRUE(model.guess("top_bit").is("msb"));
  EXPECT_FALSE(model.guess("top_bit").is("lsb"));
  EXPECT_THAT(error_of([&] { model.guess("top_bit").is("mbs"); }), HasSubstr("no choice 'mbs'"));
  EXPECT_THAT(error_of([&] { model.guess("topbit"); }), HasSubstr("no guess 'topbit'"));
}

TEST(Guesses, AFileMayNarrowTheChoices) {
  EXPECT_FALSE(device("sgd-a", "guesses: {top_bit: {choices: [lsb]}}").guess("top_bit").is("msb"));
}

TEST(SettingsKeys, OneWithoutAUseIsAWarningAndIsLeftOut) {
  Diagnostics diagnostics;
  const Node keys = yaml("{rotation: 90, backlight: 30}");
  const Settings settings = read_settings({&keys, "settings", diagnostics}, device("web4robot-16x2"));
  EXPECT_EQ(settings.quarter_turns, 0);
  EXPECT_EQ(settings.backlight, 30);
  EXPECT_THAT(names_in(diagnostics.all()), ElementsAre("unused-setting"));
}

TEST(ViolationKinds, ANameHasOneMeaning) {
  std::set<std::string_view> names;
  for (const ListedViolation& kind : violation_kinds()) {
    EXPECT_TRUE(names.insert(kind.name).second) << kind.name;
  }
  EXPECT_THAT(names,
              testing::IsSupersetOf({"junk", "not-erased", "locked", "asleep", "not-shown", "row-wraps"}));
}

}  // namespace
}  // namespace panelc
