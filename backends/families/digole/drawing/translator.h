// Turns a display list into the commands of a graphic Digole module.
//
// Colour, background, font and draw mode are state in the module, and each change of them costs a command.
// The translator keeps track of that state and leaves out what would change nothing.
#pragma once

#include "backends/families/digole/protocol/commands.h"
#include "backends/protocol/emitter.h"

namespace panelc::digole {

/// `size` is the panel's, after rotation.
Commands translate_graphics(const DisplayList& list, const Device& device, const Settings& settings,
                            Size size);

/// Whether SC can set the ink. Black is black in any format; other colours keep to their own.
bool takes_one_byte(Ink ink);

/// Whether DP is used for a lone pixel. The vendor's libraries for firmware before 3.3 give it a third
/// operand, and their manual does not.
bool uses_pixel_command(const Device& device);

Command color_command(Ink ink);
Command font_command(int font);

/// Whether the background can be any colour of that format, and not black alone.
bool has_backgrounds(const Device& device, PixelFormat format);

/// Whether a one-bit picture leaves the pixels of its 0 bits as they were, so that they must be cleared
/// first.
bool tiles_keep_zeros(const Device& device);

/// What to add to a baseline's row for ETP.
int baseline_offset(const Device& device);

}  // namespace panelc::digole
