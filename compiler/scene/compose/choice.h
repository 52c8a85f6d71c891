// Which widgets the runtime composes.
//
// A composed widget is worked out pixel by pixel with all that lies under and over it, so it can overlap
// anything. On a bare controller there is no other way. But a module with fonts, fills or a memory of its own
// needs far fewer bytes for its own commands, so there a widget is composed only where those will not do.
#pragma once

#include "compiler/scene/medium.h"
#include "compiler/scene/scene.h"

namespace panelc {

/// For a scene that has just been laid out. Sets each widget's `reach` and `is_composed`, and each mark's
/// `widgets_beneath`. Records an error for a widget that has to be composed and cannot be.
void choose_composed(Scene& scene, const Medium& medium, const Backend& backend, int edition,
                     Diagnostics& diagnostics);

/// Whether the runtime can compose anything on this device, with these settings.
bool can_compose(const Backend& backend);

/// Whether the device takes pixels eight rows at a time.
bool has_bands(const Backend& backend);

/// `area`, grown to what the device sends as a whole: the bands of a panel that has them.
Rect whole_bands(const Rect& area, const Backend& backend);

/// Around all that a mark may paint, before its pictures are resolved. `dots` is Medium::dots_per_unit().
Rect laid_out_extent(const Mark& mark, Size panel, Size dots);

}  // namespace panelc
