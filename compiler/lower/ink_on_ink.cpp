#include "compiler/lower/ink_on_ink.h"

#include "compiler/lower/judges/visibility.h"
#include "compiler/scene/surface.h"

namespace panelc {
namespace {

/// In its first look. Firmware may well change the looks of two widgets together.
Rgb usual_color(const Scene& scene, const Widget& widget, Rgb own) {
  return widget.looks_index ? scene.widgets[*widget.looks_index].looks.all.front().color.value_or(own) : own;
}

bool can_show_together(const Scene& scene, const Widget& a, const Widget& b) {
  for (auto one = a.within; one; one = scene.widgets[one->widget].within) {
    for (auto other = b.within; other; other = scene.widgets[other->widget].within) {
      if (one->widget == other->widget && one->variant != other->variant) return false;
    }
  }
  return true;
}

/// What is still bare of one widget's solid ink, as later items are laid over it.
class BareInk {
 public:
  BareInk(const Scene& scene, const Widget& widget, const Device& device, Diagnostics& diagnostics)
      : scene_(scene),
        widget_(widget),
        device_(device),
        diagnostics_(diagnostics),
        color_(usual_color(scene, widget, widget.solid_ink.shape.color)),
        is_bare_(widget.area.size()) {
    for (const Rect& part : widget.solid_ink.shape.rectangles) {
      is_bare_.fill(part.moved(Point{} - widget.area.origin()), 1);
    }
  }

  void lay(const Mark& mark) {
    const auto* const text = std::get_if<mark::Text>(&mark.content);
    if (text && !stands_out(text->color, color_)) {
      if (loses_a_letter(*text)) warn(mark.where, "this text");
    } else {
      cover_with(mark);
    }
  }

  void lay(const Widget& later) {
    if (!later.area.overlaps(widget_.area) || !can_show_together(scene_, widget_, later)) return;
    for (const Variant& variant : later.variants.all) {
      if (later.is_looks()) break;
      BareInk in_variant = *this;
      for (const Mark& mark : variant.marks) in_variant.lay(mark);
    }
    BareInk beneath = *this;
    const auto cover = [&](const Mark& mark) { beneath.cover_with(mark); };
    if (later.within != widget_.within) for_each_mark_around(scene_, later, cover);
    if (later.looks_index)
      std::ranges::for_each(scene_.widgets[*later.looks_index].variants.all[0].marks, cover);
    const auto is_lost = [&](const LiveText& text) {
      return !stands_out(usual_color(scene_, later, text.color), color_) &&
             beneath.can_hold_a_letter(later, text);
    };
    if (std::ranges::any_of(later.texts, is_lost)) warn(later.where, fmt::format("'{}'", later.name));
  }

 private:
  bool is_bare(Point point) const {
    return widget_.area.contains(point) && is_bare_.at(point - widget_.area.origin());
  }

  void cover_with(const Mark& mark) {
    const auto cover = [&](int x, int y, Rgb = {}) {
      if (is_bare({x, y})) is_bare_.at(Point{x, y} - widget_.area.origin()) = 0;
    };
    if (const auto* const sprite = std::get_if<mark::Sprite>(&mark.content)) {
      for_each_point(bounds_of(mark, scene_.size).intersect(widget_.area), [&](int x, int y) {
        if (sprite->options.background || sprite->pixels->at(Point{x, y} - sprite->origin).a > 0) cover(x, y);
      });
    } else if (bounds_of(mark, scene_.size).overlaps(widget_.area)) {
      for_each_pixel(mark, scene_.size, cover);
    }
  }

  bool loses_a_letter(const mark::Text& text) const {
    return std::ranges::any_of(text.run.glyphs, [&](const PlacedGlyph& placed) {
      int balance = 0;
      const Mark letter{{}, mark::Text{text.font, text.pen, {{placed}}, text.color, text.clip}};
      for_each_pixel(letter, scene_.size, [&](int x, int y, Rgb) { balance += is_bare({x, y}) ? 1 : -1; });
      return balance > 0;
    });
  }

  /// A small letter takes about half a line's height each way.
  bool can_hold_a_letter(const Widget& later, const LiveText& text) const {
    int bare = 0;
    for (const Rect& area : later.ink_areas.empty() ? std::vector{later.area} : later.ink_areas) {
      Mask shared(area.size());
      for_each_point(area, [&](int x, int y) { shared.at(x - area.x, y - area.y) = is_bare({x, y}); });
      const bool is_only_an_edge =
          2 * ink_bounds(shared).height < std::min(area.height, text.font->line.height());
      if (!is_only_an_edge) bare += static_cast<int>(std::ranges::count(shared, 1));
    }
    const int side = std::min(later.area.height, text.font->line.height()) / 2;
    return bare > side * side;
  }

  void warn(const Location& where, std::string_view what) const {
    diagnostics_.warn(
        where, "invisible",
        fmt::format("on {} {} cannot be seen where '{}' fills with {} beneath it; give it another "
                    "'color', or {}",
                    device_.name, what, widget_.name, to_string(color_), widget_.solid_ink.remedy));
  }

  const Scene& scene_;
  const Widget& widget_;
  const Device& device_;
  Diagnostics& diagnostics_;
  Rgb color_;
  Mask is_bare_;
};

}  // namespace

void warn_of_ink_on_ink(const Scene& scene, const Device& device, Diagnostics& diagnostics) {
  // A cell shows only its last content.
  if (device.cells) return;
  for (size_t index = 0; index < scene.widgets.size(); ++index) {
    const Widget& widget = scene.widgets[index];
    if (widget.solid_ink.shape.rectangles.empty()) continue;
    BareInk ink(scene, widget, device, diagnostics);
    int next = widget.marks_beneath;
    for (const Widget& later : std::span(scene.widgets).subspan(index + 1)) {
      while (next < later.marks_beneath) ink.lay(scene.marks[next++]);
      ink.lay(later);
    }
    while (next < count_of(scene.marks)) ink.lay(scene.marks[next++]);
  }
}

}  // namespace panelc
