#pragma once

#include "backends/families/registry.h"

namespace panelc::sgd_a {

Family family();

std::unique_ptr<Emitter> make_emitter(const Device& device, const Settings& settings);
std::unique_ptr<Simulator> make_simulator(const Device& device);

}  // namespace panelc::sgd_a
