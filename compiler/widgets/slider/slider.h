// slider: a knob that a finger or firmware moves along a rail.
#pragma once

#include "compiler/firmware/widget_code.h"
#include "core/gfx/smooth/coverage.h"

namespace panelc {

/// The values that it can have.
struct SliderScale {
  int min = 0;
  int step = 1;
  int steps = 100;

  int max() const { return min + step * steps; }
};

struct SliderRail {
  int thickness = 1;
  Rgb color{};
};

/// A slider after layout, in the device's colours.
struct PlacedSlider {
  Location where;
  Rect area;
  bool upward = false;
  SliderScale scale;
  int example = 0;
  SliderRail filled;
  SliderRail empty;
  Coverage knob;  ///< Each is a multiple of kKnobLevelStep.
  Rgb knob_color{};

  int knob_length() const { return upward ? knob.height() : knob.width(); }
  int travel() const { return (upward ? area.height : area.width) - knob_length(); }
  bool is_smooth() const;

  /// How it must look, worked out without the runtime.
  Marks marks_at(int32_t value) const;
};

/// The runtime has four bits for a pixel of a smooth knob.
inline constexpr int kKnobLevelStep = 17;

std::shared_ptr<const WidgetCode> slider_code(PlacedSlider slider);

}  // namespace panelc
