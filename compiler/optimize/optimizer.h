// The search for the cheapest program that draws a patch without loss. docs/optimiser.md explains it.
#pragma once

#include "backends/display_list.h"
#include "compiler/optimize/patch.h"

namespace panelc {

/// The same for any number of threads. Nothing if the device cannot paint the patch.
std::optional<Strokes> optimize(const Patch& patch, const Costs& costs);

/// The obvious way: one tile if that is allowed, and otherwise runs of pixels.
std::optional<Strokes> paint_plainly(const Patch& patch, const Costs& costs);

/// Turns strokes into ops. With `copies`, a tile that repeats another part of the picture is copied from
/// there.
DisplayList to_display_list(const Patch& patch, const Strokes& strokes, const Costs& costs, bool copies);

/// A quick look that spares the search where a picture is many times too detailed for a budget.
bool far_too_detailed(const Image& picture, int max_bytes);

}  // namespace panelc
