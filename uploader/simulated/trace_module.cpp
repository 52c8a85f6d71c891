#include "uploader/simulated/trace_module.h"

#include <utility>

#include "core/stream/trace.h"

namespace panelc {

TraceModule::TraceModule(Simulator& module, const Path& link)
    : module_(module), host_(module), terminal_(open_pseudo_terminal(link, module.baud())) {}

void TraceModule::power_cycle() {
  module_.power_on(host_.now());
}

bool TraceModule::serve() {
  constexpr Duration kPatience = std::chrono::milliseconds(20);
  // As for a text file. It keeps a host that sends no line ends from filling the memory.
  constexpr size_t kLongestLine = 16 << 20;
  terminal_->wait_for_bytes(kPatience);
  uint8_t bytes[4096];
  const int count = terminal_->read(bytes);
  if (count <= 0) host_.wait(kPatience);
  for (int i = 0; i < count; ++i) {
    line_ += static_cast<char>(bytes[i]);
    if (bytes[i] == '\n' || line_.size() == kLongestLine) play(std::exchange(line_, {}));
  }
  return count > 0;
}

void TraceModule::play(std::string line) {
  try {
    host_.play(parse_trace(std::make_shared<Source>(Source{"the terminal", std::move(line)})));
  } catch (const Error& error) {
    if (error.failure() != Failure::kInput) throw;
    module_.violate(common_violation("junk"),
                    "a line that is no event of a trace is skipped; write them as in 'I 3C 00 AF'");
  }
}

}  // namespace panelc
