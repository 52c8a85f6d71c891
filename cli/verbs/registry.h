// Every verb. A new one is a file that defines `Verb NAME_verb()`, and a row in registry.cpp.
#pragma once

#include "cli/options/verb.h"

namespace panelc {

/// In the order of the help.
std::vector<Verb> verbs();

}  // namespace panelc
