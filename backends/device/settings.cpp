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

/// "0x20 to 0x27 or 0x38 to 0x3F", of addresses in rising order.
std::string address_ranges(const std::vector<int>& addresses) {
  std::vector<std::string> ranges;
  for (size_t first = 0, last = 0; first < addresses.size(); first = ++last) {
    while (last + 1 < addresses.size() && addresses[last + 1] == addresses[last] + 1) ++last;
    ranges.push_back(fmt::format("0x{:02X}", addresses[first]));
    if (last > first) ranges.back() += fmt::format(" to 0x{:02X}", addresses[last]);
  }
  return join_alternatives(ranges);
}

class SettingsReader {
 public:
  SettingsReader(const Value& value, const Device& device)
      : keys_(value, settings_keys()),
        device_(device),
        offer_(family_of(device).settings(device)),
        settings_(default_settings(device)) {}

  Settings read() {
    if (keys_.value().is(Node::Kind::kMap)) settings_.definition = keys_.value().node();
    read_link();
    read_picture();
    read_smooth();
    read_registers();
    keys_.finish();
    return settings_;
  }

 private:
  /// Without a use, the key gets a warning and reads as absent.
  Value usable(std::string_view key, bool has_use) {
    Value setting = keys_[key];
    if (!setting || has_use) return setting;
    setting.diagnostics().warn(setting.location(), "unused-setting",
                               fmt::format("{} has no '{}' to set; it is left out", device_.name, key));
    return {nullptr, "", setting.diagnostics(), &settings_keys().find(key)->type};
  }

  void read_link() {
    const auto link_name = [](LinkKind link) { return name_of(link, kLinkKinds); };
    settings_.link = offered(keys_["link"], device_.links, link_name).value_or(settings_.link);

    const auto rate_name = [](int rate) { return std::to_string(rate); };
    const bool rate_can_change = device_.rates.size() > 1 && settings_.link == LinkKind::kUart;
    settings_.baud =
        offered(usable("baud", rate_can_change), device_.rates, rate_name).value_or(settings_.baud);
    settings_.names_baud = static_cast<bool>(keys_["baud"]);

    settings_.i2c_address =
        read_address(usable("i2c_address", device_.i2c_address != 0)).value_or(settings_.i2c_address);
    settings_.names_i2c_address = static_cast<bool>(keys_["i2c_address"]);
  }

  std::optional<int> read_address(const Value& value) const {
    const int64_t written = value ? parse_integer(value.node().text).value_or(0) : 0;
    if (std::string problem = shifted_address_problem(written, device_); !problem.empty()) {
      value.error(std::move(problem));
      return std::nullopt;
    }
    const std::optional<int> address = value.integer(offer_.first_address, offer_.last_address);
    const std::vector<int>& possible = offer_.jumper_addresses;
    if (address && address != device_.i2c_address && !possible.empty() &&
        std::ranges::count(possible, *address) == 0) {
      value.error(fmt::format("{} cannot have the address 0x{:02X}; its jumpers give {}", device_.name,
                              *address, address_ranges(possible)));
    }
    return address;
  }

  void read_picture() {
    if (usable("rotation", offer_.rotation)) {
      settings_.quarter_turns = keys_.choice("rotation", kQuarterTurns);
    }
    const auto format_name = [](PixelFormat format) { return name_of(format, kPixelFormats); };
    settings_.format = offered(usable("format", device_.formats.size() > 1), device_.formats, format_name)
                           .value_or(settings_.format);
    settings_.backlight = usable("backlight", offer_.backlight).integer();
    settings_.contrast = usable("contrast", offer_.contrast).integer();
    settings_.boot_banner = usable("boot_banner", offer_.boot_banner).boolean();
  }

  void read_smooth() {
    const Value smooth = keys_["smooth"];
    settings_.smooth = smooth.boolean();
    settings_.definition.take("smooth");
    if (settings_.smooth != true || device_.can_blend()) return;
    smooth.diagnostics().note(
        smooth.location(), "unused-key",
        fmt::format("'smooth' has no effect on {}, which has no shades to blend", device_.name));
  }

  void read_registers() {
    KeyReader registers(usable("registers", !offer_.registers.empty()));
    for (const RegisterOffer& known : offer_.registers) {
      const Value value = registers[known.name];
      const std::optional<int> number = value.integer(known.min, known.max);
      if (!number) continue;
      const std::string_view rule = known.unmet_rule(*number);
      if (!rule.empty()) value.error(fmt::format("'{}' takes {}; correct it", known.name, rule));
      settings_.registers[known.name] = *number;
    }
    registers.finish();
  }

  KeyReader keys_;
  const Device& device_;
  SettingsOffer offer_;
  Settings settings_;
};

}  // namespace

const KeyTable& settings_keys() {
  static const KeyTable table{
      "settings",
      "How the product uses its module. Each setting goes where the device keeps it: into the module at "
      "upload, or into what `NAME_start()` sends. One that the device has no use for is a warning, so that a "
      "description can serve several devices.",
      {{"link", holds::one_of(kLinkKinds), worked_out("the device's first"),
        "How the module is wired to your processor. `panelc devices NAME` lists the links that it has."},
       {"baud", device_keys().find("baud")->type, worked_out("the device's rate at power-up"),
        "The UART's rate once the module is started. It must be one of the device's rates."},
       {"i2c_address", holds::integer(kFirstI2cAddress, kLastI2cAddress), worked_out("the device's own"),
        "The 7-bit I2C address at which your firmware finds the module. Some devices take a narrower range."},
       {"rotation", holds::one_of(kQuarterTurns), by_default("0"),
        "Turns every screen clockwise by so many degrees, for a panel that is mounted on its side or upside "
        "down. Character displays cannot turn."},
       {"format", holds::one_of(kPixelFormats), worked_out("the device's first"),
        "The pixel format of everything but pictures with a format of their own. Fewer bits draw faster and "
        "show fewer colours."},
       {"smooth", holds::boolean(),
        worked_out("in edition 2, on for a colour controller that has no fonts of its own"),
        "Gives text, icons and shapes [smooth edges](smooth.md), unless a font or an item says otherwise."},
       {"backlight", holds::integer(0, 100), kOptional, "The brightness, in percent."},
       {"contrast", holds::integer(0, 100), kOptional, "The contrast, in percent."},
       {"boot_banner", holds::boolean(), kOptional,
        "Whether the module shows its own message, with its link's settings, at power-up."},
       {"registers", holds::named(holds::integer(0, 255)), kOptional,
        "Values for a bare controller's registers, by name, in place of those that panelc would send at the "
        "start. The device's page lists the names."}}};
  return table;
}

Settings default_settings(const Device& device) {
  return {.link = device.links.front(),
          .baud = device.baud,
          .i2c_address = device.i2c_address,
          .format = device.format()};
}

Settings read_settings(const Value& value, const Device& device) {
  return SettingsReader(value, device).read();
}

Device with_jumpers_set(Device device, const Settings& settings) {
  if (settings.names_i2c_address && !family_of(device).settings(device).jumper_addresses.empty()) {
    device.i2c_address = settings.i2c_address;
  }
  return device;
}

std::string shifted_address_problem(int64_t address, const Device& device) {
  if (address == 0 || address % 2 != 0 || address == device.i2c_address) return {};
  if (std::ranges::count(family_of(device).settings(device).jumper_addresses, address / 2) == 0) return {};
  return shifted_address_message(address);
}

int link_rate(const Device& device, const Settings& settings) {
  return settings.link == LinkKind::kUart ? settings.baud : device.clock_of(settings.link);
}

}  // namespace panelc
