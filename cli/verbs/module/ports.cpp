#include "cli/program.h"
#include "cli/terminal/console.h"
#include "cli/terminal/terminal_art.h"
#include "uploader/links/port_list.h"

namespace panelc {
namespace {

int ports(Arguments&) {
  std::vector<std::vector<std::string>> rows{{"port", "USB id", "serial number", "position", "product"}};
  const auto selector = [](std::string_view prefix, const std::string& value) {
    return value.empty() ? "" : std::string(prefix) + value;
  };
  for (const PortInfo& port : list_ports()) {
    rows.push_back({port.path.utf8(), selector("usb:", port.usb_id), selector("serial:", port.serial),
                    selector("at:", port.position), port.product});
  }
  print(rows.size() > 1 ? table(rows) : "no ports found; plug an adapter in, or try --port sim:DIR\n");
  return 0;
}

}  // namespace

constinit const Verb kPortsVerb{.name = "ports",
                                .summary = "list the ports, with the names that --port takes for each",
                                .usage = "",
                                .example = "",
                                .run = ports};

}  // namespace panelc
