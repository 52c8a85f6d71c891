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

/// One thing that firmware can have drawn: a screen, or a variant of a widget.
struct Clip {
  Stream stream;               ///< What the host sends.
  std::optional<int> address;  ///< Where the commands are, if the module holds them.
  int stored_bytes = 0;
  std::vector<int> further_addresses;  ///< Sets to run after the first, where screens share a picture.
};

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

/// A popup coming or going: a clip, which may be empty, and then boxes that are composed.
struct PopupStep {
  Clip clip;
  std::vector<Rect> repaints;
};

/// What a screen does for one of its Scene::overlays.
struct PopupSteps {
  PopupStep open;
  PopupStep close;

  /// The widgets beneath it that keep to the module's own commands. Closing draws them again, and an update
  /// of one draws the popup again.
  std::vector<int> played_beneath;
};

/// A popup's has one group, without a bottom layer. It is painted after the screen's `popup_group`.
struct Composition {
  std::vector<Group> groups;
  int state_bytes = 0;  ///< Of all the widgets that remember, composed or not.

  // On a bare controller, what goes before and after the picture.
  Stream before;  ///< Of a popup on any device: what it needs loaded.
  Stream after;

  std::optional<int> popup_group;  ///< Holds all that is composed where popups lie.
  std::vector<PopupSteps> popups;
};

}  // namespace panelc
