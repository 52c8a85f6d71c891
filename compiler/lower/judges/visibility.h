// Finding the items that do not show, by painting each screen and looking at what is left of their ink.
//
// An item is lost if it has the colour of what is beneath it, or if something later is painted over it.
// Designs do both on purpose, though, so these are let be:
//
//   - a shape or picture that is the ground for something drawn on it, or part of a state or a frame;
//   - a rectangle in a colour that was already asked for, which erases;
//   - text over text, as in a shadow, an outline or the unlit segments behind digits;
//   - text that is partly under a panel with content of its own, such as a dialog;
//   - whatever is covered on one screen but shows on another;
//   - a logo on a QR code, as far as its error correction makes up for it.
#pragma once

#include "compiler/scene/scene.h"

namespace panelc {

/// The scenes' pictures have been resolved, unless the device has cells. An item that already has a warning
/// gets no second one.
void warn_of_lost_ink(const std::vector<Scene>& scenes, const Device& device, Diagnostics& diagnostics);

/// Closer than about one step of a 3-bit channel, nothing can be read.
bool stands_out(Rgb ink, Rgb ground);

}  // namespace panelc
