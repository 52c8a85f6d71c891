// The simulator's other half: what the commands do to each kind of panel.
#pragma once

#include "backends/simulation/simulator.h"

namespace panelc::digole {

std::unique_ptr<Simulator> make_graphic_module(const Device& device);
std::unique_ptr<Simulator> make_character_module(const Device& device);

}  // namespace panelc::digole
