#include <unistd.h>

#include <csignal>
#include <utility>

#include "assets/stb.h"
#include "cli/program.h"
#include "cli/terminal/console.h"
#include "cli/terminal/terminal_art.h"
#include "uploader/simulated/module_folder.h"
#include "uploader/simulated/pty_module.h"
#include "uploader/simulated/simulated_link.h"

namespace panelc {
namespace {

std::atomic<bool> power_cycle_wanted = false;

int simulate(Arguments& arguments) {
  const Path link = arguments.required("link");
  const Path folder = arguments.text("state");
  const std::unique_ptr<Simulator> module = load_module(folder, arguments.device());
  const std::atomic<bool>& stop = catch_interrupts();
  std::signal(SIGUSR1, [](int) { power_cycle_wanted = true; });
  const auto save = [&] {
    for (const Violation& violation : std::exchange(module->violations, {}))
      warn(violation.name, to_string(violation));
    if (!folder.empty()) save_module(folder, *module);
    if (arguments.flag("output")) write_files({{arguments.text("output"), encode_png(module->screen())}});
    if (arguments.flag("terminal"))
      print((output_is_terminal() ? "\033[H\033[J" : "") + terminal_picture(module->screen()));
  };

  PtyModule terminal(*module, link);
  save();
  say(fmt::format("a simulated {} is at {}; Ctrl-C stops it, and 'kill -USR1 {}' power-cycles it",
                  module->device().name, link.utf8(), getpid()));
  // Saving takes longer than the shortest pause that a host must keep, so it waits for a longer silence.
  constexpr Duration kSilence = std::chrono::milliseconds(350);
  std::optional<Duration> unsaved_since;
  while (!stop) {
    if (terminal.serve()) unsaved_since = steady_time();
    if (power_cycle_wanted.exchange(false)) {
      terminal.power_cycle();
      save();
      say("power-cycled");
    } else if (unsaved_since && terminal.idle() && steady_time() - *unsaved_since > kSilence) {
      unsaved_since.reset();
      save();
    }
  }
  terminal.serve();
  save();
  return 0;
}

Options simulate_flags() {
  return device_options() + Options{{"link", "PATH", "make this the name of its serial port"},
                                    {"state", "DIR", "keep its memories and screen.png here"},
                                    {"output", "FILE", "keep this PNG of its screen up to date"},
                                    {"terminal", "", "draw its screen here"}};
}

}  // namespace

constinit const Verb kSimulateVerb{
    .name = "simulate",
    .summary = "run a simulated module on a pseudo-terminal",
    .usage = "--device NAME --link PATH [OPTIONS]",
    .example = "--device digole-color-160x128-flash --link /tmp/panel --state module -o screen.png",
    .options = simulate_flags,
    .run = simulate};

}  // namespace panelc
