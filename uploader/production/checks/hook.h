// Another program's say in whether a unit passes: a label printer, a tester or a factory's system.
//
// The unit's values come from spreadsheets and scanners, so none of them is ever part of a command. They
// reach the program as JSON on its standard input. docs/line.md gives the fields.
#pragma once

#include "core/platform/path.h"
#include "uploader/production/ledger/attempt.h"

namespace panelc {

struct Hook {
  std::vector<std::string> words;  ///< The program and its arguments.
  Path folder;                     ///< To run in. Empty is the current one.
  Duration time_limit{};
};

/// Throws VerificationError, with the last line that it printed, unless it exits with 0 in time.
void run_hook(const Hook& hook, const Attempt& attempt);

}  // namespace panelc
