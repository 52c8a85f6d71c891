#pragma once

#include "backends/protocol/emitter.h"

namespace panelc::digole {

std::unique_ptr<Emitter> make_emitter(const Device& device, const Settings& settings);

}  // namespace panelc::digole
