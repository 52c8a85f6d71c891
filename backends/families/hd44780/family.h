#pragma once

#include "backends/protocol/family.h"

namespace panelc::hd44780 {

Family family();

std::unique_ptr<Emitter> make_emitter(const Device& device, const Settings& settings);
std::unique_ptr<Simulator> make_simulator(const Device& device);

}  // namespace panelc::hd44780
