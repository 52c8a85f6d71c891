#include "uploader/simulated/simulated_link.h"

#include "backends/protocol/backend.h"

namespace panelc {

void SimulatedLink::discard_input() {
  // That reply is still in the module, and not in a buffer of the host's.
  if (module_.waits_for_host) return;
  std::erase_if(module_.replies, [&](const Reply& reply) { return reply.at <= host_.now(); });
}

std::vector<std::string> SimulatedLink::close() {
  host_.settle();
  // A bare panel keeps nothing for the next session, and only now knows that its last pixels have ended.
  if (Backend(module_.device()).emitter().is_bare()) module_.end_of_input();
  std::vector<std::string> remarks;
  for (const Violation& violation : module_.violations) {
    remarks.push_back("the simulated module, at " + to_string(violation));
  }
  module_.violations.clear();
  return remarks;
}

std::string to_string(const Violation& violation) {
  return fmt::format("byte {}: {}{}", violation.offset, violation.message,
                     violation.count > 1 ? fmt::format(" ({} times)", violation.count) : "");
}

}  // namespace panelc
