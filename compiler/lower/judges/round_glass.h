// A round panel is laid out as a square, whose corners have no glass. This finds what is lost there.
//
// Whatever must be read or is set by firmware has to be whole: text, icons, QR codes and widgets. Shapes and
// pictures often run over the rim on purpose, so these are let be:
//
//   - the background of a screen or of a box;
//   - a shape or picture that spans the panel, from side to side or from top to bottom, and shows at all;
//   - one that only loses the tips of its corners.
#pragma once

#include "compiler/scene/scene.h"

namespace panelc {

/// The scenes' pictures have been resolved. Does nothing unless the device is round.
void warn_outside_glass(const std::vector<Scene>& scenes, const Device& device, Diagnostics& diagnostics);

}  // namespace panelc
