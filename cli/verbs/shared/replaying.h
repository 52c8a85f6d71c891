// What render and disasm share: playing a file on a simulator.
#pragma once

#include "backends/simulation/simulator.h"
#include "cli/options/arguments.h"

namespace panelc {

Options replay_options();

struct Replay {
  std::unique_ptr<Simulator> module;
  int quarter_turns = 0;  ///< From the bundle, if there is one.
  int rate = 0;
  Wire wire = Wire::kUart;
};

/// Plays the first operand. `on_step` sees its commands, and not those that prepare the module.
Replay replay(Arguments& arguments, const std::function<void(const Step&)>& on_step);

/// As warnings. Returns the exit status, which is 1 only under --strict.
int report_violations(const Arguments& arguments, const Simulator& module);

}  // namespace panelc
