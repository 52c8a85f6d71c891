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

}  // namespace

std::vector<PortInfo> list_ports() {
  std::vector<PortInfo> ports;
  for (const std::string_view kind : {"tty", "i2c-dev", "spidev"}) {
    const size_t first = ports.size();
    for (const Path& entry : list_folder(Path("/sys/class") / kind)) {
      // Consoles and pseudo-terminals are virtual, and a UART of type 0 is not fitted.
      const bool is_virtual = read_link(entry).utf8().find("/virtual/") != std::string::npos;
      if (kind != "tty" || (!is_virtual && attribute(entry / "type") != "0"))
        ports.push_back(describe(entry));
    }
    std::ranges::sort(std::span(ports).subspan(first), {},
                      [](const PortInfo& port) { return std::pair(port.path.utf8().size(), port.path); });
  }
  return ports;
}

}  // namespace panelc
