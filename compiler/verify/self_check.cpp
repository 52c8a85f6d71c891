#include "compiler/verify/self_check.h"

#include "backends/bundle/write_order.h"
#include "compiler/place/trial_module.h"
#include "compiler/verify/bench.h"
#include "core/base/parallel.h"

namespace panelc {
namespace {

// Screens share a module in runs of this many. So each is drawn over another, and there is no copy of the
// flash for each; shorter runs would give more threads work.
constexpr int kRun = 16;

[[noreturn]] void fail_upload(std::string_view problem) {
  throw InternalError(
      "the check of the upload on the simulator failed ({}); report this with the description", problem);
}

void check_start_screen(const Project& project, const Simulator& module,
                        const std::vector<std::unique_ptr<Painter>>& painters) {
  const BuiltScreen* const start = find_named(project.screens, project.description->start_screen.name);
  if (start && first_raw(*start->scene)) return;
  if (has_start_screen(project.bundle.regions)) {
    const Image wanted = painters[start - project.screens.data()]->picture(first_variants(*start->scene), {});
    if (first_difference(rotated(module.screen(), -project.bundle.settings.quarter_turns), wanted)) {
      fail_upload("the start screen differs");
    }
  }
  if (!module.violations.empty()) fail_upload(module.violations.front().message);
}

/// Firmware starts together with its module, which acts on nothing until its start screen is drawn. A change
/// of rate would wait behind the picture while the host already sent at the new one.
void outwait_start_screen(Stream& start, Simulator& module) {
  const Duration worked_before = module.worked();
  module.power_on();
  Duration owed = module.worked() - worked_before;
  for (const Event& event : start) {
    if (std::holds_alternative<Send>(event)) break;
    if (const auto* const wait = std::get_if<Wait>(&event)) owed -= wait->time;
  }
  if (owed > Duration::zero())
    start.insert(start.begin(), Wait{std::chrono::ceil<std::chrono::milliseconds>(owed)});
}

}  // namespace

void check_on_simulator(Project& project, const std::vector<std::unique_ptr<Painter>>& painters,
                        bool record_steps, Diagnostics& diagnostics) {
  const std::unique_ptr<Simulator> installed = installed_module(*project.backend, project.bundle.regions);
  check_start_screen(project, *installed, painters);
  if (has_start_screen(project.bundle.regions)) outwait_start_screen(project.bundle.start, *installed);

  std::vector<Diagnostics> found(divide_up(count_of(project.screens), kRun));
  parallel_for(count_of(found), [&](int run) {
    std::optional<Bench> bench;
    for (int index = run * kRun; index < std::min((run + 1) * kRun, count_of(project.screens)); ++index) {
      if (project.screens[index].scene->is_popup) continue;
      if (!bench) bench.emplace(project, painters, *installed, record_steps);
      bench->check(index, found[run]);
      // The user's commands may have changed anything.
      if (first_raw(*project.screens[index].scene)) bench.reset();
    }
  });
  for (const Diagnostics& some : found) diagnostics.add_all(some);

  std::set<std::string> guesses = installed->guesses;
  for (const BuiltScreen& screen : project.screens) {
    guesses.insert(screen.guesses.begin(), screen.guesses.end());
    if (screen.language == project.languages().front()) {
      project.bundle.screens.push_back({screen.name, screen.trace});
    }
  }
  project.bundle.guesses.assign(guesses.begin(), guesses.end());
}

}  // namespace panelc
