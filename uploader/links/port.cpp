#include "uploader/links/port.h"

#include <glob.h>

#include "backends/protocol/backend.h"
#include "uploader/links/bus_links.h"
#include "uploader/links/port_list.h"
#include "uploader/simulated/module_folder.h"
#include "uploader/simulated/simulated_link.h"

namespace panelc {
namespace {

struct OwnedModule {
  std::unique_ptr<Simulator> module;
};

/// Keeps what was done to the module even when an upload fails, as a real one would.
class FolderLink : private OwnedModule, public SimulatedLink {
 public:
  FolderLink(Path folder, const Device& device, LinkKind kind)
      : OwnedModule{load_module(folder, device)}, SimulatedLink(*module, kind), folder_(std::move(folder)) {}

  std::vector<std::string> close() override {
    std::vector<std::string> remarks = SimulatedLink::close();
    if (folder_.empty()) return remarks;
    save_module(folder_, *module);
    save_boot_picture(folder_, *module);
    return remarks;
  }

 private:
  Path folder_;
};

bool is_selector(std::string_view name) {
  return name.starts_with("usb:") || name.starts_with("serial:") || name.starts_with("at:");
}

bool selects(const std::string& selector, const PortInfo& port) {
  return !port.usb_id.empty() && (to_lower(selector) == "usb:" + port.usb_id ||
                                  selector == "serial:" + port.serial || selector == "at:" + port.position);
}

/// "i2c:/dev/i2c-1@0x27" and "/dev/spidev0.0,dc=gpiochip0:25" in their parts.
struct PortName {
  explicit PortName(std::string_view name) {
    const bool prefixed = name.starts_with("i2c:") || name.starts_with("spi:");
    kind = name.starts_with("i2c:") || name.starts_with("/dev/i2c-")     ? LinkKind::kI2c
           : name.starts_with("spi:") || name.starts_with("/dev/spidev") ? LinkKind::kSpi
                                                                         : LinkKind::kUart;
    if (prefixed) name.remove_prefix(4);
    const size_t end = kind == LinkKind::kUart ? std::string_view::npos : name.find_first_of("@,");
    path = name.substr(0, end);
    if (end != std::string_view::npos) extras = name.substr(end + 1);
  }

  LinkKind kind;
  Path path;
  std::string extras;
};

int number_in_name(std::string_view text, int min, int max, std::string_view what) {
  const auto number = parse_integer(text);
  if (!number || *number < min || *number > max)
    throw UsageError("the port's {} is '{}'; use {} to {}", what, text, min, max);
  return static_cast<int>(*number);
}

SpiWiring read_wiring(const std::string& extras, const Device& device) {
  const SpiTiming timing = Backend(device).assembler().spi_timing();
  SpiWiring wiring{.hertz = device.bus_hz, .mode = timing.mode, .lead = timing.lead};
  for (const std::string_view extra : extras.empty() ? std::vector<std::string_view>() : split(extras, ',')) {
    const std::string_view key = extra.substr(0, extra.find('='));
    const std::string_view value = extra.substr(std::min(extra.size(), key.size() + 1));
    if (key == "hz") {
      wiring.hertz = number_in_name(value, 1000, 50'000'000, "hz");
    } else if (key == "mode") {
      wiring.mode = number_in_name(value, 0, 3, "mode");
    } else if (key == "dc" || key == "reset" || key == "ready") {
      (key == "dc" ? wiring.dc : key == "reset" ? wiring.reset : wiring.ready).emplace(value, key != "ready");
    } else {
      throw UsageError("an SPI port has no '{}'; use dc, reset, ready, hz or mode", key);
    }
  }
  if (!wiring.dc && Backend(device).emitter().has_dc_pin()) {
    throw UsageError(
        "{} needs its D/C line; add it to the port, as in /dev/spidev0.0,dc=gpiochip0:25,reset=gpiochip0:24",
        device.name);
  }
  return wiring;
}

}  // namespace

std::vector<std::string> expand_port(const std::string& name) {
  std::vector<std::string> found;
  if (is_selector(name)) {
    for (const PortInfo& port : list_ports()) {
      if (selects(name, port)) found.push_back(port.path.utf8());
    }
    return found;
  }
  if (name.find_first_of("*?[") == std::string::npos) return {name};
  const std::string prefix = is_simulated(name) ? "sim:" : "";
  glob_t matches{};
  if (glob(name.c_str() + prefix.size(), 0, nullptr, &matches) == 0) {
    for (const char* const path : std::span(matches.gl_pathv, matches.gl_pathc))
      found.push_back(prefix + path);
  }
  globfree(&matches);
  return found;
}

bool port_is_present(const std::string& name) {
  return exists(is_simulated(name) ? Path(name.substr(4)) : PortName(name).path);
}

std::unique_ptr<Link> open_port(const std::string& name, const Device& device, const Settings& settings,
                                const PortOptions& options) {
  if (is_simulated(name)) return std::make_unique<FolderLink>(name.substr(4), device, settings.link);
  const std::vector<std::string> matches = expand_port(name);
  if (matches.empty())
    throw LinkError("no port matches {}; plug the adapter in, and see 'panelc ports'", name);
  if (matches.size() > 1) throw UsageError("{} matches {}; choose one", name, join(matches, ", "));

  const PortName port(matches[0]);
  if (std::ranges::count(device.links, port.kind) == 0) {
    throw UsageError("{} has no {} link; use a port for {}", device.name,
                     to_upper(name_of(port.kind, kLinkKinds)),
                     to_upper(name_of(device.links[0], kLinkKinds)));
  }
  if (port.kind == LinkKind::kSpi) return open_spi_link(port.path, read_wiring(port.extras, device));
  if (port.kind == LinkKind::kUart) return open_serial_link(port.path, device.baud, options.serial);
  return open_i2c_link(port.path, port.extras.empty() ? device.i2c_address
                                                      : number_in_name(port.extras, 0x08, 0x77, "address"));
}

}  // namespace panelc
