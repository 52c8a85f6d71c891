#include "backends/device/settings.h"

#include "backends/families/registry.h"

namespace panelc {
namespace {

/// The setting's value if it is among those that the device offers.
template <typename T, typename Name>
std::optional<T> offered(const Value& value, const std::vector<T>& offers, Name name_of_offer) {
  std::vector<std::string> names;
  for (const T& offer : offers) names.emplace_back(name_of_offer(offer));
  const auto index = value.one_of(names);
  return index ? std::optional(offers[*index]) : std::nullopt;
}

}  // namespace

Settings default_settings(const Device& device) {
  return {.link = device.links.front(),
          .baud = device.baud,
          .i2c_address = device.i2c_address,
          .format = device.format()};
}

Settings read_settings(const Value& value, const Device& device) {
  Settings settings = default_settings(device);
  if (value.is(Node::Kind::kMap)) settings.definition = value.node();
  const SettingsOffer offer = family_of(device).settings(device);
  KeyReader keys(value);
  const auto usable = [&](std::string_view key, bool has_use) {
    const Value setting = keys[key];
    if (!setting || has_use) return setting;
    value.diagnostics().warn(setting.location(), "unused-setting",
                             fmt::format("{} has no '{}' to set; it is left out", device.name, key));
    return Value(nullptr, "", value.diagnostics());
  };
  const auto link_name = [](LinkKind link) { return name_of(link, kLinkKinds); };
  const auto format_name = [](PixelFormat format) { return name_of(format, kPixelFormats); };
  const auto rate_name = [](int rate) { return std::to_string(rate); };

  settings.link = offered(keys["link"], device.links, link_name).value_or(settings.link);
  const bool rate_can_change = device.rates.size() > 1 && settings.link == LinkKind::kUart;
  settings.baud = offered(usable("baud", rate_can_change), device.rates, rate_name).value_or(settings.baud);
  settings.i2c_address = usable("i2c_address", device.i2c_address != 0)
                             .integer(offer.first_address, offer.last_address)
                             .value_or(settings.i2c_address);
  settings.quarter_turns = usable("rotation", !device.cells).one_of({"0", "90", "180", "270"}).value_or(0);
  settings.format = offered(usable("format", device.formats.size() > 1), device.formats, format_name)
                        .value_or(settings.format);
  settings.backlight = usable("backlight", offer.backlight).integer(0, 100);
  settings.contrast = usable("contrast", offer.contrast).integer(0, 100);
  settings.boot_banner = usable("boot_banner", offer.boot_banner).boolean();

  KeyReader registers(usable("registers", !offer.registers.empty()));
  for (const RegisterOffer& known : offer.registers) {
    const auto number = registers[known.name].integer(known.min, known.max);
    if (!number) continue;
    if (const std::string_view rule = known.unmet_rule(*number); !rule.empty())
      registers[known.name].error(fmt::format("'{}' takes {}; correct it", known.name, rule));
    settings.registers[known.name] = *number;
  }
  registers.finish();
  keys.finish();
  return settings;
}

int link_rate(const Device& device, const Settings& settings) {
  return settings.link == LinkKind::kUart ? settings.baud : device.bus_hz;
}

}  // namespace panelc
