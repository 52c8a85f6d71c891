// A converter's options are keys in a description and flags on the command line, from the one table.
#pragma once

#include "core/config/key.h"

namespace panelc {

/// A flag of the command line. With '_' for '-' it is the key that the flag's value is read as.
struct OptionSpec {
  std::string_view key;
  std::string_view value;  ///< Shown in the help; empty for a switch.
  std::string help;
  bool repeatable = false;
  bool may_name_a_file = false;  ///< Then a generated header that quotes the flag leaves out the folder.
};

/// The help of each is the first sentence of its meaning, with its choices or range and its default.
std::vector<OptionSpec> flags_for(const KeyTable& table);

}  // namespace panelc
