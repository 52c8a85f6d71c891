// The data files of backends/families. The build puts every .yaml, .txt and .bin file there into the program,
// so a new family needs no line of CMake.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/config/yaml.h"

namespace panelc {

/// By its path within backends/families. Throws InternalError if there is none.
std::string_view built_in_file(std::string_view path);

/// The keys that a family's models share: NAME.yaml in its folder, whose name has '_' for '-'.
Node built_in_family(std::string_view name);

/// NAME.yaml from the `models` folder of any family.
std::optional<Node> built_in_model(std::string_view name);

std::vector<std::string> built_in_model_names();

}  // namespace panelc
