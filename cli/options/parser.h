// Splits a verb's words into flags and operands, in the GNU manner: `--flag value`, `--flag=value`, `-o
// value`,
// `-ovalue`, letters bundled as in `-qo value`, flags and operands in any order, and only operands after
// `--`.
//
// Long flags cannot be abbreviated, since an abbreviation that works today would stop when a flag is added. A
// value may start with '-', unless it is a word of its own that is one of the verb's flags: then it was
// surely forgotten.
#pragma once

#include "cli/options/verb.h"

namespace panelc {

struct GivenFlag {
  OptionSpec option;
  std::string value;  ///< Empty for a switch.
};

/// Each in the order given.
struct CommandLine {
  std::vector<GivenFlag> flags;
  std::vector<std::string> operands;
};

/// Throws UsageError for the first word that is wrong.
CommandLine parse_command_line(const Verb& verb, const std::vector<std::string>& words);

}  // namespace panelc
