#include "compiler/firmware/compose/popup_steps.h"

#include "compiler/scene/compose/choice.h"

namespace panelc {
namespace {

void add_unless_held(std::vector<Rect>& boxes, const Rect& box) {
  if (box.empty() || std::ranges::any_of(boxes, [&](const Rect& other) { return other.contains(box); }))
    return;
  boxes.push_back(box);
}

}  // namespace

PopupSteps popup_steps(const Scene& screen, const Overlay& overlay, const Backend& backend) {
  PopupSteps steps;
  if (!overlay.is_played) {
    add_unless_held(steps.open.repaints, overlay.area);
    steps.close = steps.open;
    return steps;
  }
  // The clips take each widget to look as it first does.
  for (int index = 0; index < count_of(screen.widgets); ++index) {
    const Widget& widget = screen.widgets[index];
    const Rect hidden = whole_bands(widget.reach, backend).intersect(overlay.area);
    if (hidden.empty()) continue;
    if (widget.is_composed) {
      add_unless_held(steps.close.repaints, hidden);
    } else {
      steps.played_beneath.push_back(index);
    }
  }
  if (!overlay.is_solid || has_bands(backend)) steps.open.repaints = steps.close.repaints;
  return steps;
}

}  // namespace panelc
