// A picture that several screens show in the same place is stored once, as a command set of its own. Stored
// sets must not call each other, so the host runs such a screen as several sets in turn.
#pragma once

#include "compiler/lower/lowering_context.h"
#include "compiler/scene/scene.h"

namespace panelc {

/// Gives each large picture that the scenes repeat the same ops everywhere, with a seam on either side.
void share_pictures(const std::vector<Scene*>& scenes, const LoweringContext& context);

/// Takes that back, for marks that are to be painted plainly.
void stop_sharing(Marks& marks);

/// The pieces between the seams; at least one.
std::vector<DisplayList> cut_at_seams(DisplayList list);

}  // namespace panelc
