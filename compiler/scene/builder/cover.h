// An item lies over those before it, and that holds for widgets too. But one that is not composed is drawn
// again whenever firmware sets it, long after the items that follow it, and would paint them out.
//
// So whatever lies over a widget becomes part of each update. A variant gets the later marks as its own, cut
// to the pixels that it paints. What the runtime draws is not known beforehand, so such a widget gets a mask
// of the pixels to put back afterwards.
#pragma once

#include "compiler/scene/medium.h"
#include "compiler/scene/scene.h"

namespace panelc {

/// For a scene that has just been laid out. Records an error where a cover cannot be drawn.
void cover_widgets(Scene& scene, const Medium& medium, Diagnostics& diagnostics);

}  // namespace panelc
