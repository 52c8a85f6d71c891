// panelc ports: the ports that are there now.

#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/terminal/table.h"
#include "uploader/links/port_list.h"
#include "uploader/links/port_name.h"

namespace panelc {
namespace {

int ports(Arguments&) {
  TableRows rows{{"port", "USB id", "serial number", "position", "product"}};
  const auto selector = [](PortKind kind, const std::string& value) {
    return value.empty() ? "" : PortName::of(kind, value).text();
  };
  for (const PortInfo& port : list_ports()) {
    rows.push_back({port.path.utf8(), selector(PortKind::kUsbId, port.usb_id),
                    selector(PortKind::kUsbSerial, port.serial),
                    selector(PortKind::kUsbPosition, port.position), port.product});
  }
  print(rows.size() > 1 ? table(rows) : "no ports found; plug an adapter in, or try --port sim:DIR\n");
  return 0;
}

}  // namespace

Verb ports_verb() {
  return {.name = "ports",
          .summary = "list the ports, with the names that --port takes for each",
          .usage = "",
          .example = "",
          .run = ports};
}

}  // namespace panelc
