// Running another program. No shell is involved, so each word reaches it as it is.
#pragma once

#include <chrono>
#include <string>
#include <system_error>
#include <vector>

#include "core/platform/path.h"

namespace panelc {

struct ChildRequest {
  std::vector<std::string>
      words;          ///< The program, looked for in PATH unless it has a folder, and its arguments.
  Path folder;        ///< To run in. Empty is the current one.
  std::string input;  ///< All of its standard input.
  std::chrono::microseconds time_limit{};
};

struct ChildResult {
  enum Ending { kExited, kKilled, kTimedOut, kNotStarted };

  Ending ending = kNotStarted;
  int code = 0;           ///< The exit status, or the signal that killed it.
  std::error_code error;  ///< Why it did not start.
  std::string output;     ///< The end of what it wrote, to standard output and standard error alike.
};

/// Waits for it. At the time limit it is killed, with whatever it has started. It inherits no open file, and
/// does not get the terminal's Ctrl-C. Any number of threads may call this at once.
ChildResult run_child(const ChildRequest& request);

/// Whether run_child() would find a program of this name that it may run.
bool can_run(const std::string& program);

}  // namespace panelc
