// Patterns for names, as a shell has them.
#pragma once

#include <string>
#include <vector>

#include "core/platform/path.h"

namespace panelc {

/// Whether a name fits a pattern with a shell's `*`, `?` and `[...]`.
bool matches_glob(const std::string& pattern, const std::string& name);

/// What a shell would make of a pattern with `*`, `?` or `[...]`, sorted. Empty if nothing matches.
std::vector<Path> paths_matching(const std::string& pattern);

}  // namespace panelc
