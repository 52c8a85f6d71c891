// A model of display, as its device file describes it. Only what every family has is spelt out here.
#pragma once

#include <any>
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

/// The addresses that the I2C standard does not reserve.
inline constexpr int kFirstI2cAddress = 0x08;
inline constexpr int kLastI2cAddress = 0x77;

/// Boards often print an address as the byte on the bus, which is twice as much.
std::string shifted_address_message(int64_t address);

/// What previews make the panel look like.
enum class Look { kOled, kLcd, kLed };
inline constexpr Named<Look> kLooks[] = {{"oled", Look::kOled}, {"lcd", Look::kLcd}, {"led", Look::kLed}};

/// Something that neither the manual nor other people's code settles.
struct Guess {
  std::string name;
  std::string about;
  std::vector<std::string> choices;  ///< The first is the default.
  std::string value;
  bool settled = false;  ///< A device file gives the value.

  /// The choices that the family's code may ask about. A user's file can narrow `choices`, but not these.
  std::vector<std::string> understood;

  /// Throws InternalError for a choice that is not understood, so a misspelt one cannot pass for "no".
  bool is(std::string_view choice) const;
};

/// device_keys() explains the members that are keys.
struct Device {
  std::string name;
  std::string family;
  std::string summary;
  Look look = Look::kOled;

  Size size;  ///< In pixels, or in cells.
  bool cells = false;
  bool dark_ink = false;
  bool round = false;                ///< The glass is the circle within `size`.
  std::vector<PixelFormat> formats;  ///< The first is the default, and is used for the colours of items.

  std::vector<LinkKind> links;  ///< The first is the default.
  int baud = 0;                 ///< At power-up.
  std::vector<int> rates;
  int bus_hz = 0;
  int spi_hz = 0;
  int i2c_address = 0;
  int buffer = 0;
  bool uart_replies = true;  ///< Small modules have no pin to answer on, except over I2C.

  /// Labels to print, which the family fills in. Both are empty where there are no versions to tell apart.
  std::string firmware;
  std::vector<std::string> firmwares;

  /// What the family made of its own keys. Only the family knows the type.
  std::any traits;

  std::vector<Guess> guesses;

  /// The keys that describe this model within its family. Bundles carry them.
  Node definition;

  PixelFormat format() const { return formats.front(); }

  /// In hertz, for I2C or SPI.
  int clock_of(LinkKind bus) const { return bus == LinkKind::kSpi ? spi_hz : bus_hz; }

  /// Whether it has shades between its colours, for smooth edges and opacity.
  bool can_blend() const { return !cells && !is_mono(format()); }
  Rgb paper() const { return dark_ink ? kWhite : kBlack; }
  Rgb ink() const { return dark_ink ? kBlack : kWhite; }

  /// Whether any part of a pixel lies on the glass. On a round panel the corners do not.
  bool has_glass_at(Point pixel) const;

  /// Throws InternalError for a name that the family's file lacks.
  const Guess& guess(std::string_view guess_name) const;
};

/// The keys that a device file of any family may hold. Family::keys has each family's own.
const KeyTable& device_keys();

/// Lays a model's keys over those that its family's models share, and reads them. Throws InputError.
Device read_device(const Node& definition);

}  // namespace panelc
