// Turns the composed widgets of a scene, or all of it on a bare controller, into what the runtime draws from.
#pragma once

#include "compiler/firmware/built_widget.h"
#include "compiler/lower/painters/cell_codes.h"
#include "compiler/lower/painters/painter.h"

namespace panelc {

/// Fills in the data and the group of each composed widget, and the place of every widget's state. `widgets`
/// go with the scene's, and the others have their data already. `cells` is null on a graphic device. What is
/// wrong with one widget goes to `found`.
Composition compose(const Scene& scene, std::vector<BuiltWidget>& widgets, const LayerSource& source,
                    const CellCodes* cells, const LoweringContext& live, Diagnostics& found);

/// Of the arrays that a screen of a bare controller is drawn from, if it shares none with other screens.
int flash_bytes(const Composition& composition, std::span<const BuiltWidget> widgets, const Backend& backend);

}  // namespace panelc
