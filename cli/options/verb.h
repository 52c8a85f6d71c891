// What a verb declares about itself. The parser, --help, the man page and the completion all come from this.
#pragma once

#include "core/config/flags.h"
#include "core/text/strings.h"

namespace panelc {

class Arguments;
using Options = std::vector<OptionSpec>;

struct Verb {
  std::string_view name;
  std::string_view summary;
  std::string_view usage;  ///< What follows the name.
  std::string_view example;
  int fewest_operands = 0;
  int most_operands = 0;
  Options options;
  int (*run)(Arguments&) = nullptr;  ///< Returns the exit status.
};

Options operator+(Options options, std::span<const OptionSpec> more);

/// Its own, then --quiet and --help.
Options all_options(const Verb& verb);

/// "dry-run" for the key dry_run.
std::string long_flag(std::string_view key);

/// A key has the same letter in every verb.
std::optional<char> short_flag(std::string_view key);

bool takes_value(const OptionSpec& option);

/// "-o, --output FILE"
std::string flag_of(const OptionSpec& option);

std::string help_of(const Verb& verb);

}  // namespace panelc
