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

/// A popup, as a screen over which it can open sees it.
struct Overlay {
  int popup = 0;  ///< Its index among the built screens.
  Location where;
  bool was_asked_for = false;  ///< The popup's `over` names the screen.
  Rect area;                   ///< All that it may paint, in whole bands.
  Rect widget_area;            ///< The same for its widgets alone.
  bool is_solid = false;       ///< All of it lies on opaque fills of its own.

  /// It comes and goes by the module's own commands. Otherwise its area is composed.
  bool is_played = false;
  int custom_characters = 0;  ///< That it takes of a character display's.
};

struct Scene {
  Size size;
  Rgb background{};
  Marks marks;
  std::vector<Widget> widgets;
  std::vector<TouchArea> touch_areas;
  Commands effects;  ///< Sent after the picture, to set it moving.

  /// A popup's background is only what its colours were chosen to stand out from.
  bool is_popup = false;
  std::vector<Overlay> overlays;
};

/// For each widget of a scene, the index of the variant that it shows. Ignored for one that has none.
using ShownVariants = std::vector<int>;

/// As they are just after the screen is shown.
inline ShownVariants first_variants(const Scene& scene) {
  return ShownVariants(scene.widgets.size());
}

/// Whether every option that holds the widget is the one that shows.
inline bool is_showing(const Scene& scene, const Widget& widget, const ShownVariants& shown) {
  if (!widget.within) return true;
  const auto [owner, variant] = *widget.within;
  return shown[owner] == variant && is_showing(scene, scene.widgets[owner], shown);
}

/// Calls visit(mark) for the marks of the options that hold the widget, from the bottom up.
template <typename Visit>
void for_each_mark_around(const Scene& scene, const Widget& widget, Visit visit) {
  if (!widget.within) return;
  const Widget& owner = scene.widgets[widget.within->widget];
  for_each_mark_around(scene, owner, visit);
  for (const Mark& mark : owner.variants.all[widget.within->variant].marks) visit(mark);
}

/// What a widget shows. `drawn` has marks for each widget that has no variants, or is empty before any is
/// set.
inline const Marks& marks_of(const Scene& scene, int index, const ShownVariants& shown,
                             const std::vector<Marks>& drawn) {
  static const Marks kNothing;
  const Widget& widget = scene.widgets[index];
  if (!is_showing(scene, widget, shown)) return kNothing;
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
