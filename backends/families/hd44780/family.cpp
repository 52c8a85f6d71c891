#include "backends/families/hd44780/family.h"

#include "backends/device/limits.h"
#include "backends/families/common/settled_device.h"
#include "backends/families/hd44780/commands.h"
#include "backends/families/hd44780/violations.h"
#include "backends/protocol/abilities/abilities.h"
#include "backends/protocol/backend.h"

namespace panelc::hd44780 {
namespace {

constexpr Size kLargestLcd{kLineCells, 4};

void check(const Device& device) {
  require_within(
      device,
      {.cells = true, .largest = kLargestLcd, .formats = {PixelFormat::kMono}, .links = {LinkKind::kI2c}});
  check_rows(device);
  if (device.bus_hz > kFastestBus) {
    throw InputError("above {} Hz, characters come faster than the LCD takes them; lower 'bus_hz'",
                     kFastestBus);
  }
}

Properties properties(const Device& device) {
  const Wiring pins = wiring_of(device);
  std::vector<std::string> rows;
  for (const int address : traits(device).row_addresses) rows.push_back(fmt::format("0x{:02X}", address));
  return {{"i2c address", fmt::format("0x{:02X}", device.i2c_address)},
          {"pins", fmt::format("RS P{}, RW P{}, E P{}, data P{} to P{}, backlight P{} (on while {})", pins.rs,
                               pins.rw, pins.enable, pins.data, pins.data + 3, pins.backlight,
                               pins.backlight_active_low ? "low" : "high")},
          {"row addresses", join(rows, ", ")}};
}

/// Three jumpers choose among eight addresses, from 0x20 on a PCF8574 and from 0x38 on a PCF8574A.
SettingsOffer settings(const Device&) {
  SettingsOffer offer{.backlight = true};
  for (const int first : {0x20, 0x38}) {
    for (int jumpers = 0; jumpers < 8; ++jumpers) offer.jumper_addresses.push_back(first + jumpers);
  }
  return offer;
}

Stream show_text(const Backend& backend, std::string_view text) {
  const DisplayList list{op::Clear{}, op::Text{0, {}, to_bytes(text)}};
  return backend.assembler().assemble(backend.emitter().translate(list, Dialect::kLive));
}

std::vector<TestPattern> test_card(const Backend& backend) {
  std::vector<TestPattern> patterns;
  if (!traits(backend.device()).pins) {
    patterns.push_back({"wiring",
                        "Turn the contrast trimmer through its range. What do you see?",
                        {"Hello, with the backlight on", "Hello, with the backlight off",
                         "no Hello (skip the rest, and run this again with the file that it writes)"},
                        {},
                        show_text(backend, "Hello")});
  }
  const Backend wired(as_settled(backend.device(), {"wiring"}));
  Stream backslash = wired.start();
  append(backslash, show_text(wired, "\\"));
  patterns.push_back(
      {"character_rom", "Which character is shown?", {"a yen sign", "a backslash"}, {}, backslash});
  return patterns;
}

Abilities abilities(const Backend& backend) {
  const Wiring wiring = wiring_of(backend.device());
  const uint8_t mask = low_byte(1 << wiring.backlight);
  const bool starts_lit = wants_backlight(backend.settings());
  return {
      .backlight_pin = BacklightPin{.mask = mask,
                                    .when_lit = wiring.backlight_active_low ? uint8_t{0} : mask,
                                    .starts_lit = starts_lit,
                                    .nudge = {{"backlight", {starts_lit}}}},
      .sleep = Sleep{{{"display", {0, 0, 0}}}, backend.emitter().end_screen(), Sleep::Drawing::kScreenWakes}};
}

}  // namespace

Family family() {
  return {.name = "hd44780",
          .largest = kLargestLcd,
          .keys = &own_keys(),
          .read_keys = read_own_keys,
          .violations = kViolations,
          .check = check,
          .settings = settings,
          .assembler = construct<Assembler, BackpackAssembler>,
          .emitter = make_emitter,
          .programmer = construct<Programmer, Programmer>,
          .simulator = make_simulator,
          .test_card = test_card,
          .properties = properties,
          .abilities = abilities};
}

}  // namespace panelc::hd44780
