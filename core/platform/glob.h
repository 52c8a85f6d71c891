#pragma once

#include <string>

namespace panelc {

/// Whether a name fits a pattern with a shell's `*`, `?` and `[...]`.
bool matches_glob(const std::string& pattern, const std::string& name);

}  // namespace panelc
