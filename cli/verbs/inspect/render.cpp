// panelc render: the screen of a simulator that has played a stream.

#include "assets/stb.h"
#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/verbs/shared/converting.h"
#include "cli/verbs/shared/replaying.h"

namespace panelc {
namespace {

int render(Arguments& arguments) {
  const Path output = arguments.required("output");
  refuse_overwriting(arguments.operands()[0], output);
  const std::optional<int> turns =
      arguments.get("rotation", [](const Value& value) { return value.choice(kQuarterTurns); });
  const Replay played = replay(arguments, nullptr);
  const Simulator& module = *played.module;
  if (const int status = report_violations(arguments, module); status != 0) return status;
  if (output.extension() == ".txt") {
    deliver({{output, to_bytes(module.text())}});
  } else {
    deliver({{output, encode_png(rotated(module.screen(), -turns.value_or(played.quarter_turns)))}});
  }
  if (!module.text().empty()) say(module.text());
  return 0;
}

Options render_flags() {
  return Options{
             {"output", "FILE", "a PNG, or a .txt for a character display's text"},
             {"rotation", "DEGREES", "the stream draws turned by 90, 180 or 270; save the picture upright"}} +
         replay_options();
}

}  // namespace

Verb render_verb() {
  return {.name = "render",
          .summary = "play a stream or a stored set on the simulator, and save the picture",
          .usage = "FILE.trace|.bin --device NAME -o OUT.png [OPTIONS]",
          .example = "start.bin --stored --device digole-mono-128x64 -o start.png",
          .fewest_operands = 1,
          .most_operands = 1,
          .options = render_flags(),
          .run = render};
}

}  // namespace panelc
