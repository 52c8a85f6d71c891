// A group's fixed marks and variants, sorted into the pictures that the runtime lays over each other.
//
// A pixel of a mark goes into the bottom picture unless a widget lies beneath it. Then it goes onto a
// transparent sheet above that widget. Two translucent pixels at one place get a sheet each, since blending
// them with each other first would round differently.
#pragma once

#include "compiler/lower/painters/painter.h"

namespace panelc {

/// What lies between two stages at which a widget draws itself.
struct Sheet {
  std::optional<int> widget;        ///< Whose variants it holds, or which draws itself here.
  std::vector<RgbaImage> variants;  ///< One if it is fixed, and none where the widget draws itself.
  Rect area;
  bool is_opaque = false;
};

/// From the bottom up. `area` is the group's, and `members` are the indexes of its widgets, in order.
std::vector<Sheet> cut_into_sheets(const Scene& scene, const LayerSource& source, const Backend& backend,
                                   const Rect& area, const std::vector<int>& members);

/// For each variant of a widget, its box as runtime/compose/variants.h wants it.
std::vector<Rect> variant_boxes(const Widget& widget, int index, const std::vector<Sheet>& sheets);

}  // namespace panelc
