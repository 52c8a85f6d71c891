// What the shifts make. It has a serial number, a constant, a MAC address, a secret and a checksum in EEPROM,
// and calibration in EEPROM, in a sector of its own and in one that it shares with a screen. A start screen,
// if it has one, shows the serial number too.
#pragma once

#include "backends/bundle/bundle.h"
#include "backends/protocol/backend.h"
#include "tests/support/helpers.h"
#include "tests/uploader/scratch_folder.h"

namespace panelc::shifts {

inline constexpr int kScreenAddress = 0x10000;
inline constexpr int kFlashInUse = 0x14000;
inline constexpr int kListedUnits = 12;
inline constexpr int kShowsStartScreen = 0;  ///< Among a simulated module's settings.

struct Product {
  Product(bool numbers_are_integers, bool has_start_screen)
      : has_integers(numbers_are_integers), shows_number(has_start_screen) {
    for (int version = 0; version < 2; ++version) versions.push_back(bundle(version, has_start_screen));
    for (int station = 0; station < 2; ++station)
      write_files({{list(station), to_bytes(list_text(station))}});
  }

  std::string list(int station) const { return folder / fmt::format("{}.csv", station); }

  /// Tells which number a serial has, in whatever spelling.
  static int number_of(const std::string& serial) {
    return std::stoi(serial.substr(serial.find_first_of("0123456789")));
  }
  static std::string secret_of(int number) { return fmt::format("c0:de:5e:{:02x}", number); }

  bool has_integers;
  bool shows_number;
  std::vector<Bundle> versions;
  ScratchFolder folder;

 private:
  /// The number stands at another address in each version.
  static void add_start_screen(Bundle& bundle, int version) {
    const std::string gap(6, ' ');
    const Commands commands = parse_commands(
        fmt::format("SC {}; {}FR 1 1 3 3; TT \"{}\"", version + 1, version > 0 ? "CL; " : "", gap));
    const Bytes bytes = Backend(bundle.device).assembler().store(commands, Dialect::kStartScreen);
    bundle.regions.push_back({"flash", 0, bytes, Role::kStartScreen});
    UnitSlot slot{"flash", static_cast<int>(as_text(bytes).find(gap)), count_of(gap), UnitSlot::kScreenText,
                  "{serial}"};
    slot.padding = ' ';
    for (const char c : std::string_view(" -0123456789SNsn")) slot.characters[c] = {low_byte(c), 0};
    bundle.unit_slots.push_back(slot);
  }

  Bundle bundle(int version, bool has_start_screen) const {
    Bundle made{
        .name = "meter",
        .device = device("digole-color-96x64", "{flash_chip: 0x100000, uart_replies: true, eeprom: 64}")};
    made.settings = default_settings(made.device);
    const int size = has_integers ? 2 : 6;
    Bytes screen(70);
    for (int i = 0; i < count_of(screen); ++i) screen[i] = low_byte(i * (version + 3));
    made.regions = {{"flash", kScreenAddress, screen, Role::kScreen, "home"},
                    {"eeprom", size, {7, low_byte(version)}}};
    made.unit_slots = {{"eeprom", 0, size, has_integers ? UnitSlot::kInteger : UnitSlot::kText, "{serial}"},
                       {"eeprom", size + 2, 6, UnitSlot::kBytes, "{mac}"},
                       {"eeprom", size + 8, 4, UnitSlot::kBytes, "{key}"},
                       {"eeprom", size + 12, 2, UnitSlot::kCrc16, "", false, 0, size + 12}};
    if (has_start_screen) add_start_screen(made, version);
    made.rules = {.unique = {"mac", "key"}, .secret = {"key"}};
    made.kept = {
        {"eeprom", 32, 12}, {"flash", kScreenAddress + 0x800, 12}, {"flash", kScreenAddress + 0x1000, 12}};
    return made;
  }

  /// The second list spells everything otherwise. It repeats some of the first one's numbers, and gives some
  /// of its own a MAC address from there.
  std::string list_text(int station) const {
    std::string text = "serial,mac,key\n";
    for (int row = 1; row <= kListedUnits; ++row) {
      const int number = station == 1 && row % 2 == 0 ? 32 + row : row;
      const int mac = station == 1 && row % 4 == 0 ? row - 2 : number;
      if (station == 0) {
        text += fmt::format("{}{:03},02:AB:00:00:00:{:02X}", has_integers ? "" : "SN-", number, mac);
      } else {
        text += fmt::format("{}{:0{}},02-ab-00-00-00-{:02x}", has_integers ? "" : "sn-", number,
                            has_integers ? 1 : 3, mac);
      }
      text += ',' + secret_of(number) + '\n';
    }
    return text;
  }
};

}  // namespace panelc::shifts
