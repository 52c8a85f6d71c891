#include "compiler/lower/painters/pixel_painter.h"

#include "compiler/lower/painters/passes.h"

namespace panelc {
namespace {

/// All that a widget may paint. Its variants can reach beyond its area.
Rect reach_of(const Widget& widget, Size panel) {
  Rect reach = widget.paints_only_variants ? Rect{} : widget.area;
  for (const Variant& variant : widget.variants.all) {
    for (const Mark& mark : variant.marks) reach = reach.unite(bounds_of(mark, panel));
  }
  return reach;
}

}  // namespace

const Surface& PixelPainter::backdrop() const {
  std::call_once(drawn_, [&] {
    backdrop_ = cleared_panel();
    for (const Mark& mark : scene_.marks) backdrop_->draw(mark);
    for (const Widget& widget : scene_.widgets) reaches_.push_back(reach_of(widget, scene_.size));
  });
  return *backdrop_;
}

Surface PixelPainter::backdrop_of(const Widget& widget) const {
  Surface surface = backdrop();
  const Rect own = reaches_[&widget - scene_.widgets.data()];
  if (!surface.knows(own)) {
    throw InputError(
        widget.where,
        "'{}' lies over text in the module's own font or over 'commands', which could not be put back; "
        "move it, or give it a 'background' after them",
        widget.name);
  }
  for (size_t i = 0; i < scene_.widgets.size(); ++i) {
    if (&scene_.widgets[i] == &widget) continue;
    if (reaches_[i].overlaps(own)) {
      throw InputError(widget.where, "'{}' and '{}' overlap, so each would erase the other; move them apart",
                       widget.name, scene_.widgets[i].name);
    }
    surface.forget(reaches_[i]);
  }
  return surface;
}

DisplayList PixelPainter::screen(const LoweringContext& context) const {
  const Marks marks = opening_marks(scene_);
  return paint_marks({marks, cleared_panel(), {}, {}}, fonts_, context);
}

DisplayList PixelPainter::variant(const Widget& widget, int index, const LoweringContext& context) const {
  const Variants& variants = widget.variants;
  const Surface base = backdrop_of(widget);
  if (variants.count() == 1) return {};

  // One surface stands for all the variants that may be showing: it is unknown wherever they differ.
  std::optional<Surface> showing;
  for (int earlier = 0; earlier < variants.count(); ++earlier) {
    if (earlier == index || !variants.can_follow(earlier, index)) continue;
    Surface surface = base;
    for (const Mark& mark : variants.all[earlier].marks) surface.draw(mark);
    if (!showing) showing = surface;
    for_each_point(reaches_[&widget - scene_.widgets.data()], [&](int x, int y) {
      if (!showing->agrees(surface, x, y)) showing->forget({x, y, 1, 1});
    });
  }
  return paint_marks({variants.all[index].marks, base, showing, widget.where}, fonts_, context);
}

DisplayList PixelPainter::erase(const Widget& widget, const LoweringContext& context) const {
  const Surface base = backdrop_of(widget);
  Surface showing = base;
  showing.forget(widget.area);
  return paint_marks({{}, base, showing, widget.where}, fonts_, context);
}

Image PixelPainter::picture(const ShownVariants& shown, const Marks& extra) const {
  Image image(scene_.size, scene_.background);
  for_each_shown(scene_, shown, [&](const Marks& marks) { render(image, marks); });
  render(image, extra);
  return image;
}

std::optional<TextCoding> PixelPainter::start_screen_coding(const UnitText& unit_text) const {
  const ModuleFont* const font = fonts_.find(unit_text.text.font);
  if (!font || font->live_only) return std::nullopt;
  return TextCoding{font->id, unit_text.pen, font->codes};
}

}  // namespace panelc
