// The values of `vars` and of -D, and which of them a description asks for.
#pragma once

#include <set>

#include "compiler/description/reuse/expand.h"

namespace panelc {

using VariableNames = std::set<std::string>;

/// Each name that stands as ${name} in a value, at any depth.
VariableNames variables_in(const Node& node);

/// The same for a whole description, where a component's parameter hides a variable of its name.
VariableNames variables_in_description(const Node& root);

/// `defined` is from -D, and wins. A variable may use others, wherever they stand.
Variables read_variables(const Value& vars, const std::map<std::string, std::string>& defined,
                         ExpansionBudget& budget);

void warn_of_unused_variables(const std::map<std::string, std::string>& defined, const VariableNames& used,
                              Diagnostics& diagnostics);

}  // namespace panelc
