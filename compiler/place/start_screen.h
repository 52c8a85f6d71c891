// The screen that a module shows by itself at power-up. It has a small area of its own, which holds either a
// bitmap or commands. Commands may contain texts that differ from unit to unit, such as a serial number: the
// bundle keeps a unit slot for each, and an upload writes the codes there.
#pragma once

#include "backends/bundle/units/unit_slot.h"
#include "compiler/lower/painters/painter.h"

namespace panelc {

struct StartScreen {
  Bytes bytes;       ///< With padding in the unit slots.
  DisplayList list;  ///< What it draws, without the per-unit texts. Empty for a bitmap.
  std::vector<UnitSlot> unit_slots;
};

/// The most bytes that a scene's per-unit texts can add to the start screen.
int unit_text_reserve(const Scene& scene);

/// `storage` has room for a start screen, and `context` is in its dialect. Throws InputError.
StartScreen make_start_screen(const Scene& scene, const Painter& painter, const Storage& storage,
                              const LoweringContext& context);

}  // namespace panelc
