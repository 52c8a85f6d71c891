#include "uploader/links/port.h"

#include "backends/protocol/backend.h"
#include "uploader/simulated/module_folder.h"

namespace panelc {
namespace {

int number_in_name(std::string_view text, int min, int max, std::string_view what) {
  const auto number = parse_integer(text);
  if (!number || *number < min || *number > max) {
    throw UsageError("the port's {} is '{}'; use {} to {}", what, text, min, max);
  }
  return static_cast<int>(*number);
}

void claim_line(std::unique_ptr<GpioLine>& line, std::string_view name, GpioLine::Direction direction) {
  // A key that is given twice may name the same line, which can have only one user.
  line.reset();
  line = open_gpio_line(name, direction);
}

/// `extra` is KEY=VALUE.
void add_to_wiring(std::string_view extra, SpiWiring& wiring) {
  const std::string_view key = extra.substr(0, extra.find('='));
  const std::string_view value = extra.substr(std::min(extra.size(), key.size() + 1));
  if (key == "hz") {
    wiring.hertz = number_in_name(value, 1000, 50'000'000, "hz");
  } else if (key == "mode") {
    wiring.mode = number_in_name(value, 0, 3, "mode");
  } else if (key == "dc") {
    claim_line(wiring.dc, value, GpioLine::Direction::kOutput);
  } else if (key == "reset") {
    claim_line(wiring.reset, value, GpioLine::Direction::kOutput);
  } else if (key == "ready") {
    claim_line(wiring.ready, value, GpioLine::Direction::kInput);
  } else {
    throw UsageError("an SPI port has no '{}'; use dc, reset, ready, hz or mode", key);
  }
}

SpiWiring read_wiring(const std::string& extras, const Device& device) {
  const SpiTiming timing = Backend(device).assembler().spi_timing();
  SpiWiring wiring{.hertz = device.spi_hz, .mode = timing.mode, .lead = timing.lead};
  if (!extras.empty()) {
    for (const std::string_view extra : split(extras, ',')) add_to_wiring(extra, wiring);
  }
  if (!wiring.dc && Backend(device).emitter().has_dc_pin()) {
    throw UsageError(
        "{} needs its D/C line; add it to the port, as in /dev/spidev0.0,dc=gpiochip0:25,reset=gpiochip0:24",
        device.name);
  }
  return wiring;
}

int read_address(std::string_view text, const Device& device) {
  const std::string problem = shifted_address_problem(parse_integer(text).value_or(0), device);
  if (!problem.empty()) throw UsageError("in the port's name, {}", problem);
  return number_in_name(text, kFirstI2cAddress, kLastI2cAddress, "address");
}

I2cWiring read_i2c_wiring(const std::string& extras, const Device& device) {
  constexpr std::string_view kReset = "reset=";
  I2cWiring wiring{.address = device.i2c_address};
  if (extras.empty()) return wiring;
  for (const std::string_view extra : split(extras, ',')) {
    if (extra.starts_with(kReset)) {
      claim_line(wiring.reset, extra.substr(kReset.size()), GpioLine::Direction::kOutput);
    } else if (extra.find('=') != std::string_view::npos) {
      throw UsageError(
          "an I2C port has no '{}'; it takes an address and reset, as in /dev/i2c-1@0x3C,reset=gpiochip0:24",
          extra.substr(0, extra.find('=')));
    } else {
      wiring.address = read_address(extra, device);
    }
  }
  return wiring;
}

PortName only_match(const PortName& name) {
  const std::vector<PortName> matches = name.expand();
  if (matches.empty()) {
    throw LinkError("no port matches {}; plug the adapter in, and see 'panelc ports'", name.text());
  }
  if (matches.size() == 1) return matches[0];
  std::vector<std::string> texts;
  for (const PortName& match : matches) texts.push_back(match.text());
  throw UsageError("{} matches {}; choose one", name.text(), join(texts, ", "));
}

void require_link(const Device& device, LinkKind kind) {
  if (std::ranges::count(device.links, kind) > 0) return;
  throw UsageError("{} has no {} link; use a port for {}", device.name, to_upper(name_of(kind, kLinkKinds)),
                   to_upper(name_of(device.links[0], kLinkKinds)));
}

}  // namespace

std::unique_ptr<Link> open_port(const PortName& name, const Device& device, const Settings& settings,
                                const PortOptions& options) {
  if (name.is_simulated()) {
    return open_folder_link(name.subject(), with_jumpers_set(device, settings), settings.link);
  }

  const PortName port = only_match(name);
  if (port.kind() == PortKind::kSpi) {
    require_link(device, LinkKind::kSpi);
    return open_spi_link(port.subject(), read_wiring(port.extras(), device));
  }
  if (port.kind() == PortKind::kI2c) {
    require_link(device, LinkKind::kI2c);
    return open_i2c_link(port.subject(), read_i2c_wiring(port.extras(), with_jumpers_set(device, settings)),
                         options.retries);
  }
  require_link(device, LinkKind::kUart);
  return open_serial_link(port.subject(), device.baud, options.serial);
}

}  // namespace panelc
