#pragma once

#include "backends/protocol/family.h"

namespace panelc::sgd_a {

inline constexpr char kEeprom[] = "eeprom";

/// What the family's own device keys say.
struct Traits {
  int eeprom = 0;
};

inline const Traits& traits(const Device& device) {
  return std::any_cast<const Traits&>(device.traits);
}

Family family();

std::unique_ptr<Emitter> make_emitter(const Device& device, const Settings& settings);
std::unique_ptr<Simulator> make_simulator(const Device& device);

}  // namespace panelc::sgd_a
