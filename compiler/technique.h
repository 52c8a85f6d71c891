// A device shows either pixels or character cells. That is asked once, here, and the answer is a Technique:
// the medium that layout works in, and the painter and the widget data that go with it.
#pragma once

#include "compiler/lower/painters/painter.h"
#include "compiler/result/project.h"

namespace panelc {

class Technique {
 public:
  virtual ~Technique() = default;

  virtual std::unique_ptr<Medium> make_medium() const = 0;

  /// Whether its painter wants pictures blended with what is beneath them, and can fit them to a budget.
  virtual bool resolves_pictures() const = 0;

  /// Makes the painter of a screen's scene, and fills in the data of its widgets. What is wrong with one
  /// widget goes to `found`. Throws InputError for what is wrong with the whole.
  virtual std::unique_ptr<Painter> prepare(BuiltScreen& screen, const FontPlan& fonts,
                                           const LoweringContext& live, Diagnostics& found) const = 0;
};

std::unique_ptr<Technique> technique_for(const Device& device, int edition);

}  // namespace panelc
