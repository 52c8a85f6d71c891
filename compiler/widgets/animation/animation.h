// animation: frames that firmware steps through in order. Each is stored as its difference from the one
// before.
#pragma once

#include "compiler/scene/widget.h"

namespace panelc {

/// Also for other kinds of item that come down to a sequence of frames.
Widget animation_widget(const Reference& name, const Rect& area, std::vector<Variant> frames);

}  // namespace panelc
