// Ports as sysfs shows them. Each entry of /sys/class/tty and its like is a link into the tree of devices,
// where a USB adapter is the nearest folder above that has an idVendor.

#include "uploader/links/port_list.h"

#include <algorithm>

#include "core/text/strings.h"

namespace panelc {
namespace {

std::string attribute(const Path& path) {
  return std::string(trim(first_line_of(path)));
}

PortInfo describe(const Path& entry) {
  PortInfo port{Path("/dev") / entry.filename()};
  for (Path folder = entry.parent_path() / read_link(entry); folder != "/";) {
    folder = folder.lexically_normal().parent_path();
    const std::string vendor = attribute(folder / "idVendor");
    if (vendor.empty()) continue;
    return {port.path, vendor + ':' + attribute(folder / "idProduct"), attribute(folder / "serial"),
            folder.filename().utf8(), attribute(folder / "product")};
  }
  return port;
}

/// Consoles and pseudo-terminals are virtual, and a UART of type 0 is not fitted.
bool has_hardware(const Path& terminal) {
  const bool is_virtual = read_link(terminal).utf8().find("/virtual/") != std::string::npos;
  return !is_virtual && attribute(terminal / "type") != "0";
}

void append_ports(std::vector<PortInfo>& ports, std::vector<Path> entries) {
  // Shorter names first, so that ttyUSB2 comes before ttyUSB10.
  std::ranges::sort(entries, {}, [](const Path& entry) { return std::pair(entry.utf8().size(), entry); });
  for (const Path& entry : entries) ports.push_back(describe(entry));
}

}  // namespace

std::vector<PortInfo> list_ports() {
  std::vector<Path> terminals = list_folder("/sys/class/tty");
  std::erase_if(terminals, [](const Path& terminal) { return !has_hardware(terminal); });

  std::vector<PortInfo> ports;
  append_ports(ports, terminals);
  append_ports(ports, list_folder("/sys/class/i2c-dev"));
  append_ports(ports, list_folder("/sys/class/spidev"));
  return ports;
}

}  // namespace panelc
