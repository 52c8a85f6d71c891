#include "assets/stb.h"
#include "cli/console.h"
#include "cli/converting.h"
#include "cli/program.h"
#include "cli/replaying.h"

namespace panelc {
namespace {

int render(Arguments& arguments) {
  const Path output = arguments.required("output");
  refuse_overwriting(arguments.operands()[0], output);
  const Replay played = replay(arguments, nullptr);
  const Simulator& module = *played.module;
  if (const int status = report_violations(arguments, module); status != 0) return status;
  deliver(
      {{output, output.extension() == ".txt" ? to_bytes(module.text())
                                             : encode_png(rotated(module.screen(), -played.quarter_turns))}});
  if (!module.text().empty()) say(module.text());
  return 0;
}

}  // namespace

Verb render_verb() {
  return {"render",
          "play a stream or a stored set on the simulator, and save the picture",
          "FILE.trace|.bin --device NAME -o OUT.png [OPTIONS]",
          "start.bin --stored --device digole-mono-128x64 -o start.png",
          1,
          1,
          Options{{"output", "FILE", "a PNG, or a .txt for a character display's text"}} + replay_options(),
          render};
}

}  // namespace panelc
