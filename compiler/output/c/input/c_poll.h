// NAME_poll(): asks a module about its own touch panel or keypad.
#pragma once

#include "backends/protocol/abilities/abilities.h"
#include "compiler/firmware/c/c_draft.h"

namespace panelc {

/// A query for points needs NAME_touch() before it.
void write_c_poll(const InputQuery& query, CDraft& out);

}  // namespace panelc
