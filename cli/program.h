// The whole program: finds the verb, runs it, and turns whatever it throws into messages and an exit status.
#pragma once

#include <string>
#include <vector>

namespace panelc {

/// `words` follow the program's name. Returns the exit status.
int run_program(const std::vector<std::string>& words);

}  // namespace panelc
