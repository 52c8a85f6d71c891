#pragma once

#include "backends/protocol/family.h"

namespace panelc::ssd1306 {

Family family();

std::unique_ptr<Emitter> make_emitter(const Device& device, const Settings& settings);
Abilities abilities(const Backend& backend);
std::unique_ptr<Simulator> make_simulator(const Device& device);
std::vector<TestPattern> test_card(const Backend& backend);

}  // namespace panelc::ssd1306
