// What composed widgets look like: each in its place among the fixed marks, and blended with what is really
// beneath it. Packed layers are cut from this order, and the runtime is checked against it.
#pragma once

#include <functional>

#include "compiler/scene/scene.h"
#include "core/gfx/pixel_format.h"

namespace panelc {

inline uint8_t alpha_at(const Glyph& glyph, Point point) {
  if (!glyph.coverage.empty()) return glyph.coverage.at(point);
  return glyph.ink.at(point) ? UINT8_MAX : 0;
}

/// Takes a pixel of a mark, with its alpha.
using TintVisitor = std::function<void(Point, Rgba)>;

/// Calls on_mark(mark) for each fixed mark and on_widget(index) for each composed widget, from the bottom up.
template <typename OnMark, typename OnWidget>
void in_paint_order(const Scene& scene, OnMark on_mark, OnWidget on_widget) {
  int next = 0;
  const auto widgets_up_to = [&](int count) {
    for (; next < count; ++next) {
      if (scene.widgets[next].is_composed) on_widget(next);
    }
  };
  for (const Mark& mark : scene.marks) {
    widgets_up_to(mark.widgets_beneath);
    on_mark(mark);
  }
  widgets_up_to(count_of(scene.widgets));
}

/// The pixels of a resolved mark as they were before they were blended with the fixed marks beneath. In a
/// one-bit format they are all opaque.
void for_each_tint(const Mark& mark, Size panel, PixelFormat format, const TintVisitor& visit);

/// The fixed marks and the composed widgets, with the marks in `drawn` for those that have no variants.
Image render_composed(const Scene& scene, const ShownVariants& shown, const std::vector<Marks>& drawn,
                      PixelFormat format);

/// The same for a popup, over the picture of a screen.
Image render_over(Image beneath, const Scene& scene, const ShownVariants& shown,
                  const std::vector<Marks>& drawn, PixelFormat format);

}  // namespace panelc
