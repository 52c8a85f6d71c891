#include "backends/families/hd44780/traits.h"

#include <set>

namespace panelc::hd44780 {
namespace {

const KeyTable& pin_keys() {
  const ValueType pin = holds::integer(0, 7);
  static const KeyTable table{
      "backpack pins",
      "Which pin of the PCF8574, from P0 to P7, drives each line of the LCD. The defaults are the usual "
      "wiring.",
      {{"rs", pin, by_default("0"), "The pin for RS, which tells characters from instructions."},
       {"rw", pin, by_default("1"),
        "The pin for RW, which is kept low. If RW is grounded, give the spare pin."},
       {"enable", pin, by_default("2"), "The pin for E."},
       {"backlight", pin, by_default("3"), "The pin that switches the backlight."},
       {"data", holds::integer(0, 4), by_default("4"), "The pin for D4. D5 to D7 must be on the next three."},
       {"backlight_active_low", holds::boolean(), by_default("false"),
        "Whether the backlight is on while its pin is low."}}};
  return table;
}

std::optional<Wiring> read_pins(const Value& value) {
  if (!value) return std::nullopt;
  KeyReader keys(value, pin_keys());
  const Wiring pins{keys.integer("rs"),        keys.integer("rw"),   keys.integer("enable"),
                    keys.integer("backlight"), keys.integer("data"), keys.boolean("backlight_active_low")};
  const int used = 1 << pins.rs | 1 << pins.rw | 1 << pins.enable | 1 << pins.backlight | 0x0F << pins.data;
  if (keys.finish() && used != 0xFF) value.error("two lines share a pin; give each of the eight its own");
  return pins;
}

/// A glass of four rows folds each line in two.
std::vector<int> usual_row_addresses(Size size) {
  std::vector<int> addresses;
  for (int row = 0; row < size.height; ++row)
    addresses.push_back(row % 2 * kSecondLine + row / 2 * size.width);
  return addresses;
}

}  // namespace

const KeyTable& own_keys() {
  static const KeyTable table{"hd44780",
                              "The further keys of the device file of an HD44780 with an I2C backpack. The "
                              "character ROM and the common "
                              "wirings are guesses, which `quirks` settles.",
                              {{"pins", holds::keys(pin_keys()), worked_out("by the guess `wiring`"),
                                "The wiring of a backpack that is none of the common ones."},
                               {"row_addresses", holds::list_of(holds::integer(0, 0x67)),
                                worked_out("0, 0x40, the width, and 0x40 plus the width"),
                                "The address of the first cell of each row, from the top."}}};
  return table;
}

void read_own_keys(KeyReader& keys, Device& device) {
  Traits read{read_pins(keys["pins"])};
  const Value addresses = keys["row_addresses"];
  for (const Value& address : addresses.list()) read.row_addresses.push_back(address.integer().value_or(0));
  if (!addresses) read.row_addresses = usual_row_addresses(device.size);
  device.traits = std::move(read);
}

/// The other two are as Bill Perry's hd44780 library has them.
Wiring wiring_of(const Device& device) {
  if (const std::optional<Wiring>& pins = traits(device).pins) return *pins;
  const Guess& wiring = device.guess("wiring");
  if (wiring.is("mjkdz")) {
    return {.rs = 6, .rw = 5, .enable = 4, .backlight = 7, .data = 0, .backlight_active_low = true};
  }
  return {.backlight_active_low = wiring.is("lcm1602")};
}

void check_rows(const Device& device) {
  const std::vector<int>& addresses = traits(device).row_addresses;
  if (device.size.area() > int64_t{2} * kLineCells) {
    throw InputError("one HD44780 has {} cells, which is too few for {}; correct 'size'", 2 * kLineCells,
                     to_string(device.size));
  }
  if (count_of(addresses) != device.size.height) {
    throw InputError("{} has {}; give as many 'row_addresses'", device.name,
                     counted(device.size.height, "row"));
  }
  std::set<int> taken;
  for (const int first : addresses) {
    for (int x = 0; x < device.size.width; ++x) {
      if (first % kSecondLine + x < kLineCells && taken.insert(first + x).second) continue;
      throw InputError(
          "the row at 0x{:02X} overlaps another, or leaves 0x00 to 0x27 and 0x40 to 0x67; correct "
          "'row_addresses'",
          first);
    }
  }
}

}  // namespace panelc::hd44780
