// What the runtime's compositor draws a screen from. runtime/compose/canvas.h tells how it does that.
#pragma once

#include <optional>

#include "core/gfx/geometry.h"
#include "core/stream/stream.h"
#include "core/text/strings.h"
#include "runtime/panelc.h"

namespace panelc {

// Functions of the runtime, each with its name: the host calls the one, and the header calls the other.
using RepaintFunction = Named<decltype(&panelc_repaint_colors)>;
using LayerFunction = Named<decltype(&panelc_draw_layer)>;
using DrawFunction = Named<void (*)(panelc_canvas*, const uint8_t* data, uint8_t* state)>;

/// One call of a paint function.
struct Stage {
  /// The widget that draws itself here, or whose variants the layer holds.
  std::optional<int> widget;

  Bytes layer;  ///< Empty where the widget draws itself.
  LayerFunction draw_layer{};
  uint8_t reader = 0;
};

/// Widgets that share pixels, with all that lies under and over them. On a bare controller, the whole screen.
struct Group {
  RepaintFunction repaint{};
  Bytes window;
  std::vector<Stage> stages;  ///< From the bottom up.
};

struct Composition {
  std::vector<Group> groups;
  int state_bytes = 0;  ///< Of all the widgets that remember, composed or not.

  // On a bare controller, what goes before and after the picture.
  Stream before;
  Stream after;
};

}  // namespace panelc
