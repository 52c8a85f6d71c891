// A screen laid out in one language: marks in painting order, and the widgets over them.
// On a character display every coordinate counts cells.
#pragma once

#include "compiler/scene/mark.h"
#include "compiler/scene/widget.h"

namespace panelc {

struct TouchArea {
  std::string name;
  Location where;
  Rect area;
};

struct Scene {
  Size size;
  Rgb background{};
  Marks marks;
  std::vector<Widget> widgets;
  std::vector<TouchArea> touch_areas;
  Commands effects;  ///< Sent after the picture, to set it moving.
};

/// For each widget of a scene, the index of the variant that it shows. Ignored for one that has none.
using ShownVariants = std::vector<int>;

/// As they are just after the screen is shown.
inline ShownVariants first_variants(const Scene& scene) {
  return ShownVariants(scene.widgets.size());
}

/// What a widget shows. `drawn` has marks for each widget that has no variants, or is empty before any is
/// set.
inline const Marks& marks_of(const Scene& scene, int index, const ShownVariants& shown,
                             const std::vector<Marks>& drawn) {
  const Widget& widget = scene.widgets[index];
  if (widget.variants.count() > 0) return widget.variants.all[shown[index]].marks;
  return drawn.empty() ? widget.first_look : drawn[index];
}

/// The ink that a widget has from the look that shows, if any.
inline std::optional<Rgb> tint_of(const Scene& scene, const Widget& widget, const ShownVariants& shown) {
  if (!widget.looks_index) return std::nullopt;
  return scene.widgets[*widget.looks_index].looks.all[shown[*widget.looks_index]].color;
}

/// Calls visit(marks) for the variant that each widget shows, unless it is composed.
template <typename Visit>
void for_each_played_variant(const Scene& scene, const ShownVariants& shown, Visit visit) {
  for (size_t i = 0; i < scene.widgets.size(); ++i) {
    const Widget& widget = scene.widgets[i];
    if (widget.variants.count() > 0 && !widget.is_composed) visit(widget.variants.all[shown[i]].marks);
  }
}

inline bool has_composed_widgets(const Scene& scene) {
  return std::ranges::any_of(scene.widgets, &Widget::is_composed);
}

/// Calls visit(content) for each mark of one type that the scene can show, those of every variant included.
template <typename Content, typename Visit>
void for_each_mark(const Scene& scene, Visit visit) {
  const auto visit_all = [&](const Marks& marks) {
    for (const Mark& mark : marks) {
      if (const auto* const content = std::get_if<Content>(&mark.content)) visit(*content);
    }
  };
  visit_all(scene.marks);
  for (const Widget& widget : scene.widgets) {
    for (const Variant& variant : widget.variants.all) visit_all(variant.marks);
  }
}

}  // namespace panelc
