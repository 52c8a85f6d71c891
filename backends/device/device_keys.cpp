// The keys of a device file. Most are optional, since a file inherits from the one that it extends, and at
// last from its family's.
#include "backends/device/device.h"
#include "backends/families/registry.h"

namespace panelc {
namespace {

constexpr Fallback kInherited = worked_out("that of the device which it extends");

int longest_side_of_any_family() {
  int longest = 0;
  for (const Family& family : families()) {
    longest = std::max({longest, family.largest.width, family.largest.height});
  }
  return longest;
}

const KeyTable& guess_keys() {
  static const KeyTable table{
      "guess",
      "Something about a family that neither its manual nor other people's code settles.",
      {{"about", holds::text(), kRequired, "The open question, as reports print it."},
       {"choices", holds::one_or_more(holds::text()), kRequired,
        "The possible answers, of a word each. The first is assumed until `quirks` says otherwise."},
       {"settled_by", holds::text(), kOptional,
        "For a guess that is a number: the key that gives it. A file with that key has made the last "
        "choice."}}};
  return table;
}

KeyTable make_device_keys() {
  const ValueType rate = holds::integer(50, 4'000'000);
  return {
      "device file",
      "Describes a model of display. Extend the nearest built-in device and give only what differs: a key "
      "that is left out is inherited, and has its default only if nothing that the file extends gives it.",
      {{"panelc", holds::integer(1, INT32_MAX), kOptional,
        "The version of the device file format, which is 1. A file for a later version is refused."},
       {"extends", holds::text(), kOptional,
        "The device to start from: a name that `panelc devices` lists, or the path of another device file. A "
        "file needs this or `family`."},
       {"name", holds::text(), worked_out("the file's name"),
        "What messages and reports call the device, and what `on_device` matches."},
       {"family", holds::one_of(names_in(families())), kInherited, "The protocol that the module speaks."},
       {"summary", holds::text(), kOptional, "One line about the model, for `panelc devices`."},
       {"look", holds::one_of(kLooks), by_default("oled"),
        "The kind of panel that the preview page imitates. It changes nothing that is sent."},
       {"size", holds::size(longest_side_of_any_family()), kInherited,
        "The panel's width and height before rotation, in pixels, or in characters if `cells` is set. Each "
        "family has its own limit."},
       {"cells", holds::boolean(), by_default("false"),
        "Whether it is a character display, which shows a grid of characters and no free pixels."},
       {"dark_ink", holds::boolean(), by_default("false"),
        "Whether a set pixel is dark on a light panel, as on a plain LCD."},
       {"round", holds::boolean(), by_default("false"),
        "Whether the glass is the circle within `size`. Previews are then round, and content in the corners "
        "is "
        "a warning."},
       {"formats", holds::one_or_more(holds::one_of(kPixelFormats)), kInherited,
        "The pixel formats that the module takes. The first is used unless `settings` chooses another."},
       {"links", holds::one_or_more(holds::one_of(kLinkKinds)), kInherited,
        "The ways in which it can be wired. The first is used unless `settings` chooses another."},
       {"baud", rate, by_default("9600"), "The rate of its UART at power-up."},
       {"rates", holds::list_of(rate), worked_out("`baud` alone"), "Every rate that its UART can be set to."},
       {"bus_hz", holds::integer(1000, 50'000'000), by_default("100000"),
        "The clock of I2C or SPI, in hertz. Drawing times are worked out from it."},
       {"spi_hz", holds::integer(1000, 50'000'000), worked_out("`bus_hz`"),
        "The clock of SPI, for a module that has a slower I2C as well."},
       {"i2c_address", holds::integer(kFirstI2cAddress, kLastI2cAddress), kOptional,
        "The 7-bit I2C address that it has when new."},
       {"buffer", holds::integer(1, 65536), by_default("65536"),
        "How many bytes it can hold while it is busy. The simulator reports a stream that sends more."},
       {"uart_replies", holds::boolean(), by_default("true"),
        "Whether it has a pin to answer on. Without one, its memories can be read only over I2C."},
       {"quirks", holds::named(holds::text()), kOptional,
        "The guesses that you have settled, each with the choice that is true of your module, as in "
        "`{text_wrap: advance}`. `panelc testcard` writes these."},
       {"guesses", holds::named(holds::keys(guess_keys())), worked_out("those of the family"),
        "Declares the guesses by name. This is for a family's own file; to settle one, use `quirks`."}}};
}

}  // namespace

const KeyTable& device_keys() {
  static const KeyTable table = make_device_keys();
  return table;
}

}  // namespace panelc
