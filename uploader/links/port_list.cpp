#include "uploader/links/port_list.h"

#include <algorithm>
#include <fstream>

#include "core/strings.h"

namespace panelc {
namespace {

namespace fs = std::filesystem;

std::string attribute(const Path& path) {
  std::string line;
  std::getline(std::ifstream(path), line);
  return std::string(trim(line));
}

PortInfo describe(const Path& entry) {
  PortInfo port{Path("/dev") / entry.filename()};
  std::error_code error;
  for (Path folder = entry.parent_path() / fs::read_symlink(entry, error); folder.has_relative_path();) {
    folder = folder.lexically_normal().parent_path();
    const std::string vendor = attribute(folder / "idVendor");
    if (vendor.empty()) continue;
    return {port.path, vendor + ':' + attribute(folder / "idProduct"), attribute(folder / "serial"),
            folder.filename().string(), attribute(folder / "product")};
  }
  return port;
}

}  // namespace

std::vector<PortInfo> list_ports() {
  std::vector<PortInfo> ports;
  for (const std::string_view kind : {"tty", "i2c-dev", "spidev"}) {
    const size_t first = ports.size();
    std::error_code error;
    for (const auto& entry : fs::directory_iterator(Path("/sys/class") / kind, error)) {
      // Consoles and pseudo-terminals are virtual, and a UART of type 0 is not fitted.
      const bool is_virtual =
          fs::read_symlink(entry.path(), error).string().find("/virtual/") != std::string::npos;
      if (kind != "tty" || (!is_virtual && attribute(entry.path() / "type") != "0"))
        ports.push_back(describe(entry.path()));
    }
    std::ranges::sort(std::span(ports).subspan(first), {},
                      [](const PortInfo& port) { return std::pair(port.path.native().size(), port.path); });
  }
  return ports;
}

}  // namespace panelc
