#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/config/key_reader.h"
#include "core/gfx/pixel_format.h"
#include "core/stream/stream.h"

namespace panelc {

enum class LinkKind { kUart, kI2c, kSpi };
inline constexpr Named<LinkKind> kLinkKinds[] = {
    {"uart", LinkKind::kUart}, {"i2c", LinkKind::kI2c}, {"spi", LinkKind::kSpi}};

/// Something that neither the manual nor other people's code settles.
struct Guess {
  std::string name;
  std::string about;
  std::vector<std::string> choices;  ///< The first is the default.
  std::string value;
  bool settled = false;  ///< A device file gives the value.
};

/// A model of display, as its device file has it. docs/devices.md explains each key.
struct Device {
  std::string name;
  std::string family;
  std::string summary;
  std::string look;  ///< oled, lcd or led, for previews.

  Size size;  ///< In pixels, or in cells.
  bool cells = false;
  bool dark_ink = false;
  std::vector<PixelFormat> formats;  ///< The first is the default, and is used for the colours of items.

  std::vector<LinkKind> links;  ///< The first is the default.
  int baud = 0;                 ///< At power-up.
  std::vector<int> rates;
  int bus_hz = 0;
  int i2c_address = 0;
  int buffer = 0;
  bool uart_replies = true;  ///< Small modules have no pin to answer on, except over I2C.

  int firmware = 0;  ///< Times ten; 0 where there are no versions to tell apart.
  std::vector<std::string> firmwares;
  int flash_chip = 0;
  int eeprom = 0;

  std::vector<Guess> guesses;

  /// The keys that describe this model within its family. Bundles carry them.
  Node definition;

  PixelFormat format() const { return formats.front(); }
  Rgb paper() const { return dark_ink ? kWhite : kBlack; }
  Rgb ink() const { return dark_ink ? kBlack : kWhite; }

  /// Throws InternalError for a name that the family's file lacks.
  const Guess& guess(std::string_view guess_name) const;
};

/// "4.0"
std::string firmware_name(int firmware);

/// Reads a device's keys. `keys` is the family's file with the model's keys laid over it. Throws InputError.
Device read_device(const Node& keys);

}  // namespace panelc
