#include <utility>

#include "cli/program.h"
#include "cli/terminal/console.h"
#include "cli/verbs/shared/replaying.h"

namespace panelc {
namespace {

/// The listing is itself input for `panelc send`: all but the commands stands in comments.
int disasm(Arguments& arguments) {
  std::vector<Step> steps;
  const Replay played = replay(arguments, [&](const Step& step) { steps.push_back(step); });
  const bool all_stored = arguments.flag("stored");
  std::string text;
  std::string inner;
  int64_t bytes = 0;
  Duration total{};
  for (Step& step : steps) {
    constexpr size_t kShortPayload = 16;
    const size_t payload = step.command.payload.size();
    const bool cut = arguments.flag("brief") && payload > kShortPayload;
    if (cut) step.command.payload.resize(kShortPayload);
    const bool nested = step.stored && !all_stored;
    const Duration time =
        step.busy + (step.stored ? Duration{} : wire_time(step.size, played.rate, played.wire));
    std::string line = fmt::format("{:36} # {} {:06X}  {:>11}  {:8.2f} ms\n",
                                   (nested ? "#   " : "") + to_string(step.command) + (cut ? "..." : ""),
                                   step.stored ? "at" : "  ", step.offset, counted(step.size, "byte"),
                                   static_cast<double>(time.count()) / 1000);
    for (const std::string& violation : step.violations) line += fmt::format("#   problem: {}\n", violation);
    if (nested) {
      inner += line;
      continue;
    }
    text += line + std::exchange(inner, "");
    bytes += step.size;
    total += time;
  }
  print(text + inner +
        fmt::format("# {} in all, {} at {} bit/s\n", counted(bytes, "byte"), format_duration(total),
                    played.rate));
  return report_violations(arguments, *played.module);
}

Options disasm_flags() {
  return replay_options() + Options{{"brief", "", "cut long payloads short"}};
}

}  // namespace

constinit const Verb kDisasmVerb{
    .name = "disasm",
    .summary = "list a stream or a stored set as readable commands, with costs and problems",
    .usage = "FILE.trace|.bin --device NAME [OPTIONS]",
    .example = "out/screens/home.trace --brief",
    .fewest_operands = 1,
    .most_operands = 1,
    .options = disasm_flags,
    .run = disasm};

}  // namespace panelc
