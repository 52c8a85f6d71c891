#include "compiler/scene/compose/paint_order.h"

#include "compiler/scene/surface.h"

namespace panelc {

void for_each_tint(const Mark& mark, Size panel, PixelFormat format, const TintVisitor& visit) {
  const auto tint = [&](int x, int y, Rgb color, uint8_t alpha) {
    if (is_mono(format)) alpha = alpha >= 128 ? UINT8_MAX : 0;
    if (alpha > 0) visit({x, y}, {color.r, color.g, color.b, alpha});
  };
  if (const auto* const text = std::get_if<mark::Text>(&mark.content)) {
    for (const PlacedGlyph& placed : text->run.glyphs) {
      const Glyph& glyph = text->glyph(placed);
      const Rect box = glyph.bounds(text->pen + placed.offset);
      for_each_point(box.intersect(text->clip), [&](int x, int y) {
        tint(x, y, text->color, alpha_at(glyph, Point{x, y} - box.origin()));
      });
    }
    return;
  }
  const auto* const picture = std::get_if<mark::Picture>(&mark.content);
  for_each_pixel(mark, panel, [&](int x, int y, Rgb color) {
    const Rgba source =
        picture && picture->source ? picture->source->at(Point{x, y} - picture->origin) : Rgba::opaque(color);
    // An opaque pixel keeps its dithering.
    tint(x, y, source.a == UINT8_MAX ? color : nearest_color(source.rgb(), format), source.a);
  });
}

Image render_composed(const Scene& scene, const ShownVariants& shown, const std::vector<Marks>& drawn,
                      PixelFormat format) {
  return render_over(Image(scene.size, scene.background), scene, shown, drawn, format);
}

/// Any pixel beneath a popup may change, as it may beneath a mark that lies over a widget.
Image render_over(Image beneath, const Scene& scene, const ShownVariants& shown,
                  const std::vector<Marks>& drawn, PixelFormat format) {
  Image image = std::move(beneath);
  Mask is_over_widget(scene.size, scene.is_popup);
  Rect around_widgets = scene.is_popup ? Rect::of(scene.size) : Rect{};
  const auto lay = [&](Point point, Rgba tint) {
    if (!is_over_widget.at(point)) return;
    image.at(point) = tint.a == UINT8_MAX ? tint.rgb() : blend(image.at(point), tint.rgb(), tint.a, format);
  };
  const auto draw_mark = [&](const Mark& mark) {
    for_each_pixel(mark, scene.size, [&](int x, int y, Rgb color) {
      if (!is_over_widget.at(x, y)) image.at(x, y) = color;
    });
    if (around_widgets.overlaps(bounds_of(mark, scene.size))) for_each_tint(mark, scene.size, format, lay);
  };
  in_paint_order(scene, draw_mark, [&](int index) {
    const Widget& widget = scene.widgets[index];
    is_over_widget.fill(widget.reach, 1);
    around_widgets = around_widgets.unite(widget.reach);
    const std::optional<Rgb> ink = tint_of(scene, widget, shown);
    for (const Mark& mark : marks_of(scene, index, shown, drawn)) {
      for_each_tint(mark, scene.size, format, [&](Point point, Rgba tint) {
        if (ink && !mark.keeps_color) tint = {ink->r, ink->g, ink->b, tint.a};
        if (mark.inverts) tint = Rgba::opaque(image.at(point) == kBlack ? kWhite : kBlack);
        lay(point, tint);
      });
    }
  });
  return image;
}

}  // namespace panelc
