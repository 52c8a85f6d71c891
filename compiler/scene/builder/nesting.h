// What can be settled only when all widgets of a screen are placed: their indexes within repeats, and their
// order among the marks of the states that hold them.
#pragma once

#include "compiler/scene/scene.h"

namespace panelc {

/// Sets Widget::copy, except where the name differs from copy to copy. `repeats` has, for each widget, how
/// many copies the repeat around it makes, or 0.
void number_copies(std::vector<Widget>& widgets, const std::vector<int>& repeats, Diagnostics& diagnostics);

/// An option is one layer, beneath the widgets in it. So this moves its marks that belong over such a widget
/// to a further widget, which comes after that one. Until then, Widget::marks_beneath counts within the
/// option. `dots` is Medium::dots_per_unit().
void raise_marks_over_nested(Scene& scene, Size dots);

}  // namespace panelc
