// bar: a rectangle that is filled as far as a value says, from the left or from the bottom.
#pragma once

#include "compiler/firmware/widget_code.h"
#include "compiler/widgets/gauge/shapes.h"

namespace panelc {

struct BarKeys {
  Reference name;  ///< Without one the bar is fixed.
  int min = 0;
  int max = 100;
  int value = 0;  ///< What a fixed bar shows, and the example of a named one.
  std::optional<Rgb> color;
  std::optional<Rgb> track;
  bool upward = false;
  std::optional<int> zero;  ///< Where it grows from, unless that is `min`.

  int length_of(const Rect& area) const { return upward ? area.height : area.width; }

  /// From the start of the track, to the nearest pixel.
  int reach_of(int some_value, const Rect& area) const {
    const int range = max - min;
    return static_cast<int>((int64_t{some_value - min} * length_of(area) + range / 2) / range);
  }

  /// What `value` fills of a plain bar.
  Rect filled(const Rect& area) const {
    const int length = reach_of(value, area);
    if (upward) return {area.x, area.bottom() - length, area.width, length};
    return {area.x, area.y, length, area.height};
  }
};

/// What a plain bar lacks. A bar with any of this, or with a zero, is always composed.
struct BarShape {
  int diameter = 0;  ///< Of its corners.
  bool is_smooth = false;
  bool inverts = false;  ///< It flips the pixels beneath it.
};

/// What the bar fills of `area`, worked out without the runtime.
Stain bar_stain(const BarKeys& keys, const BarShape& shape, const Rect& area);

/// The colour that the fixed marks so far give all of an area, if they give it just one.
std::optional<Rgb> flat_ground(const Scene& scene, const Rect& area);

/// A bar after layout, in the device's colours.
struct PlacedBar {
  BarKeys keys;
  Rgb color{};
  Rgb track{};
  std::optional<BarShape> shape{};
};

/// On a character display a bar moves by whole cells, or dot by dot if there are custom characters to spare.
CellNeeds bar_cell_needs(bool upward);

/// A cell's codes from empty to full, for a widget that has asked for those.
Bytes bar_cell_codes(const Widget& widget, const CellCodes& cells);

/// Whole cells of `area`, and then one with a picture in each row or column. A cell fills in so many `steps`.
Marks filled_cells(const Widget& widget, const Rect& area, bool upward, int filled, int steps, Rgb ink);

std::shared_ptr<const WidgetCode> bar_code(PlacedBar bar);

/// What the runtime sends when firmware sets the bar.
Stream run_bar(const BuiltWidget& built, int32_t value, HostFirmware& firmware);

}  // namespace panelc
