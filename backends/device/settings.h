#pragma once

#include <functional>
#include <map>

#include "backends/device/device.h"

namespace panelc {

/// By degrees clockwise.
inline constexpr Named<int> kQuarterTurns[] = {{"0", 0}, {"90", 1}, {"180", 2}, {"270", 3}};

/// How a product uses its module: the `settings` of a description.
struct Settings {
  LinkKind link = LinkKind::kUart;
  int baud = 0;         ///< The rate once the module is started.
  int i2c_address = 0;  ///< Where the firmware finds the module.
  int quarter_turns = 0;
  PixelFormat format = PixelFormat::kMono;  ///< For the colours of items, and pictures by default.
  std::optional<int> backlight;             ///< Percent.
  std::optional<int> contrast;              ///< Percent.
  std::optional<bool> boot_banner;
  std::map<std::string, int> registers;
  std::optional<bool> smooth;  ///< It concerns only the compiler, so `definition` leaves it out.

  /// Whether the description has these keys. An upload changes how a module is reached only if asked to.
  bool names_baud = false;
  bool names_i2c_address = false;

  /// No key sets this, but `--write-only` does: the host takes no answers, even where the link could.
  bool write_only = false;

  /// As they were written. Bundles carry them.
  Node definition = Node::map();
};

struct RegisterOffer {
  std::string name;
  int min = 0;
  int max = 255;
  /// What a value must be beyond its range; empty if this one complies.
  std::function<std::string_view(int)> unmet_rule;
};

/// Which settings a model has a use for.
struct SettingsOffer {
  bool rotation = false;
  bool backlight = false;
  bool contrast = false;
  bool boot_banner = false;
  int first_address = kFirstI2cAddress;
  int last_address = kLastI2cAddress;
  std::vector<RegisterOffer> registers;

  /// Where jumpers choose the I2C address, and no command does: all that they can give.
  std::vector<int> jumper_addresses;
};

const KeyTable& settings_keys();

Settings default_settings(const Device& device);

/// A setting that the device has no use for gets a warning, so that one description can serve several
/// devices.
Settings read_settings(const Value& value, const Device& device);

/// The module whose jumpers are set as the settings say. One without jumpers stays as it is.
Device with_jumpers_set(Device device, const Settings& settings);

/// shifted_address_message() if `address` is twice one that the jumpers give; otherwise empty.
std::string shifted_address_problem(int64_t address, const Device& device);

/// Bits a second on the chosen link.
int link_rate(const Device& device, const Settings& settings);

}  // namespace panelc
