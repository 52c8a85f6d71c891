// panelc simulate: a module that other programs can open as a serial port. One for I2C or SPI takes a trace
// there.

#include <utility>

#include "assets/stb.h"
#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/terminal/picture.h"
#include "cli/terminal/terminal.h"
#include "core/platform/clock.h"
#include "core/platform/process.h"
#include "uploader/simulated/hands.h"
#include "uploader/simulated/module_folder.h"
#include "uploader/simulated/pty_module.h"
#include "uploader/simulated/simulated_link.h"
#include "uploader/simulated/trace_module.h"

namespace panelc {
namespace {

// Saving takes longer than the shortest pause that a host must keep, so it waits for a longer silence.
constexpr Duration kSilence = std::chrono::milliseconds(350);

/// Reports what has gone wrong since the last time, and shows the module wherever the flags ask.
void publish(const Arguments& arguments, Simulator& module) {
  for (const Violation& violation : std::exchange(module.violations, {})) {
    report({{Severity::kWarning, {}, to_string(violation), violation.name}});
  }
  if (!arguments.text("state").empty()) save_module(arguments.text("state"), module);
  if (arguments.flag("output")) write_files({{arguments.text("output"), encode_png(module.screen())}});
  if (arguments.flag("terminal")) {
    const std::string picture = terminal_picture(module.screen());
    clear_terminal();
    print(picture);
  }
}

void follow(Hands& hands, Simulator& module) {
  Diagnostics mistakes;
  for (const std::string& done : hands.act(module, mistakes)) say(done);
  report(mistakes.all());
}

/// `Terminal` is PtyModule or TraceModule.
template <typename Terminal>
void serve_until_stopped(const Arguments& arguments, Simulator& module, const Path& link,
                         std::string_view remark) {
  const std::atomic<bool>& stop = catch_interrupts();
  std::atomic<bool>& power_cycle_wanted = catch_user_signal();

  Terminal terminal(module, link);
  std::optional<Hands> hands;
  if (arguments.flag("hands")) hands.emplace(arguments.text("hands"));
  publish(arguments, module);
  say(fmt::format("a simulated {} is at {}{}; Ctrl-C stops it, and 'kill -USR1 {}' power-cycles it",
                  module.device().name, link.utf8(), remark, process_id()));
  std::optional<Duration> unsaved_since;
  while (!stop) {
    if (hands) follow(*hands, module);
    if (terminal.serve()) unsaved_since = steady_time();
    if (power_cycle_wanted.exchange(false)) {
      terminal.power_cycle();
      publish(arguments, module);
      say("power-cycled");
    } else if (unsaved_since && terminal.idle() && steady_time() - *unsaved_since > kSilence) {
      unsaved_since.reset();
      publish(arguments, module);
    }
  }
  terminal.serve();
  publish(arguments, module);
}

int simulate(Arguments& arguments) {
  const Path link = arguments.required("link");
  const std::unique_ptr<Simulator> module = load_module(arguments.text("state"), arguments.device());
  if (std::ranges::count(module->device().links, LinkKind::kUart) > 0) {
    serve_until_stopped<PtyModule>(arguments, *module, link, "");
  } else {
    serve_until_stopped<TraceModule>(arguments, *module, link, ", and takes the lines of a trace");
  }
  return 0;
}

Options simulate_flags() {
  return device_options() + Options{{"link", "PATH", "make this the name of its serial port"},
                                    {"state", "DIR", "keep its memories and screen.png here"},
                                    {"output", "FILE", "keep this PNG of its screen up to date"},
                                    {"hands", "FILE", "follow lines added here: touch X Y, lift, key N"},
                                    {"terminal", "", "draw its screen here"}};
}

}  // namespace

Verb simulate_verb() {
  return {.name = "simulate",
          .summary = "run a simulated module on a pseudo-terminal",
          .usage = "--device NAME --link PATH [OPTIONS]",
          .example = "--device digole-color-160x128-flash --link /tmp/panel --state module -o screen.png",
          .options = simulate_flags(),
          .run = simulate};
}

}  // namespace panelc
