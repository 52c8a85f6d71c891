// bar: a rectangle that is filled as far as a value says, from the left or from the bottom.
#pragma once

#include "compiler/firmware/widget_code.h"

namespace panelc {

struct BarKeys {
  Reference name;  ///< Without one the bar is fixed.
  int min = 0;
  int max = 100;
  int value = 0;  ///< What a fixed bar shows, and the example of a named one.
  std::optional<Rgb> color;
  std::optional<Rgb> track;
  bool upward = false;

  int length_of(const Rect& area) const { return upward ? area.height : area.width; }

  /// What `value` fills, to the nearest pixel.
  Rect filled(const Rect& area) const {
    const int range = max - min;
    const auto length = static_cast<int>((int64_t{value - min} * length_of(area) + range / 2) / range);
    if (upward) return {area.x, area.bottom() - length, area.width, length};
    return {area.x, area.y, length, area.height};
  }
};

/// A bar after layout, in the device's colours.
struct PlacedBar {
  BarKeys keys;
  Rgb color{};
  Rgb track{};
};

/// On a character display a bar moves by whole cells, or dot by dot if there are custom characters to spare.
CellNeeds bar_cell_needs(bool upward);

std::shared_ptr<const WidgetCode> bar_code(PlacedBar bar);

/// What the runtime sends when firmware sets the bar.
Stream run_bar(const BuiltWidget& built, int32_t value, HostFirmware& firmware);

}  // namespace panelc
