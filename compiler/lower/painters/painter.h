#pragma once

#include "compiler/lower/lowering_context.h"
#include "compiler/scene/scene.h"

namespace panelc {

/// From one scene to display lists. Each function throws InputError for what the device cannot show.
class Painter {
 public:
  virtual ~Painter() = default;

  /// Shows the screen, whatever was there before, with the first variant of each part.
  virtual DisplayList screen(const LoweringContext& target) const = 0;

  /// Changes a part to one of its variants: for an animation from the frame before, for a state from any
  /// other.
  virtual DisplayList variant(const Part& part, int index, const LoweringContext& target) const = 0;

  /// How the panel must then look. `shown` gives a variant for each part, and `extra` is painted over them.
  virtual Image picture(const std::vector<int>& shown, const Marks& extra) const = 0;
};

}  // namespace panelc
