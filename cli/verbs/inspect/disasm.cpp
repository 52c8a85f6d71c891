// panelc disasm: what a simulator makes of a stream, command by command. The listing is itself input for
// `panelc send`: all but the commands stands in comments.

#include <utility>

#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/verbs/shared/replaying.h"

namespace panelc {
namespace {

/// On the wire and in the module. A stored command does not cross the wire.
Duration time_of_step(const Step& step, const Replay& played) {
  return step.stored ? step.busy : step.busy + wire_time(step.size, played.rate, played.wire);
}

std::string command_text(Command command, bool brief) {
  constexpr size_t kShortPayload = 16;
  if (!brief || command.payload.size() <= kShortPayload) return to_string(command);
  command.payload.resize(kShortPayload);
  return to_string(command) + "...";
}

std::string listing_of(const Step& step, const std::string& command, Duration time) {
  std::string text =
      fmt::format("{:36} # {} {:06X}  {:>11}  {:8.2f} ms\n", command, step.stored ? "at" : "  ", step.offset,
                  counted(step.size, "byte"), static_cast<double>(time.count()) / 1000);
  for (const std::string& violation : step.violations) text += fmt::format("#   problem: {}\n", violation);
  return text;
}

int disasm(Arguments& arguments) {
  std::vector<Step> steps;
  const Replay played = replay(arguments, [&](const Step& step) { steps.push_back(step); });
  const bool all_stored = arguments.flag("stored");
  std::string text;
  // The commands of a stored set end before the command that ran it, and are listed under that one.
  std::string inner;
  int64_t bytes = 0;
  Duration total{};
  for (const Step& step : steps) {
    const std::string command = command_text(step.command, arguments.flag("brief"));
    const Duration time = time_of_step(step, played);
    if (step.stored && !all_stored) {
      inner += listing_of(step, "#   " + command, time);
      continue;
    }
    text += listing_of(step, command, time) + std::exchange(inner, "");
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

Verb disasm_verb() {
  return {.name = "disasm",
          .summary = "list a stream or a stored set as readable commands, with costs and problems",
          .usage = "FILE.trace|.bin --device NAME [OPTIONS]",
          .example = "out/screens/home.trace --brief",
          .fewest_operands = 1,
          .most_operands = 1,
          .options = disasm_flags(),
          .run = disasm};
}

}  // namespace panelc
