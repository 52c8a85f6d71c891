#pragma once

#include "compiler/scene/scene.h"

namespace panelc {

/// A scene for each screen of the description in each language, by screen and then by language.
std::vector<Scene> lay_out_screens(const Description& description, const Backend& backend, Library& library,
                                   Diagnostics& diagnostics);

}  // namespace panelc
