#include "compiler/scene/builder/cover.h"

#include "compiler/scene/compose/choice.h"
#include "compiler/scene/surface.h"

namespace panelc {
namespace {

constexpr int kHalfOpaque = 128;

/// Some of the pixels of an area.
struct Footprint {
  explicit Footprint(const Rect& within) : area(within), mask(within.size()) {}

  bool has(int x, int y) const { return area.contains(Point{x, y}) && mask.at(x - area.x, y - area.y); }
  void add(const Rect& rectangle) { mask.fill(rectangle.moved(Point{} - area.origin()), 1); }
  int count() const { return static_cast<int>(std::ranges::count(mask, 1)); }

  /// The runs, row by row, that `other` has too.
  std::vector<Rect> runs_within(const Footprint& other) const {
    std::vector<Rect> runs;
    for_each_point(area.intersect(other.area), [&](int x, int y) {
      if (!has(x, y) || !other.has(x, y)) return;
      if (runs.empty() || runs.back().y != y || runs.back().right() != x) runs.push_back({x, y, 0, 1});
      ++runs.back().width;
    });
    return runs;
  }

  Rect area;
  Mask mask;
};

std::optional<Rgb> only_color(const Mark& mark) {
  if (const auto* const shape = std::get_if<mark::Shape>(&mark.content)) return shape->color;
  if (const auto* const text = std::get_if<mark::Text>(&mark.content)) return text->color;
  return std::nullopt;
}

/// Whether a mark looks the same under the widget as over it. The module's own fonts may wipe their cells.
bool has_the_ink_of(const Mark& mark, const Widget& widget) {
  return !widget.texts.empty() && std::ranges::all_of(widget.texts, [&](const LiveText& text) {
    return text.font->typeface && text.color == only_color(mark);
  });
}

/// `sprite` only where `beneath` is. Elsewhere the scene has it, and it must not be blended twice.
mark::Sprite masked(mark::Sprite sprite, const Footprint& beneath) {
  const Rect area = Rect::at(sprite.origin, sprite.pixels->size()).intersect(beneath.area);
  RgbaImage pixels = sprite.pixels->crop(area.moved(Point{} - sprite.origin));
  for_each_point(area, [&](int x, int y) {
    if (!beneath.has(x, y) && !sprite.options.background) pixels.at(x - area.x, y - area.y).a = 0;
  });
  sprite.origin = area.origin();
  sprite.pixels = std::make_shared<RgbaImage>(std::move(pixels));
  sprite.max_bytes.reset();
  return sprite;
}

class WidgetCoverer {
 public:
  WidgetCoverer(const Scene& scene, const Medium& medium, Diagnostics& diagnostics)
      : scene_(scene),
        dots_(medium.dots_per_unit()),
        in_cells_(!medium.has_free_shapes()),
        diagnostics_(diagnostics) {}

  void cover(Widget& widget) const {
    if (!widget.paints_only_variants || !widget.can_be_covered) cover_area(widget);
    Rect reach;
    for (const Variant& variant : widget.variants.all) reach = reach.unite(extent(variant.marks));
    const std::vector<const Mark*> later = marks_over(widget, reach);
    if (later.empty()) return;
    for (Variant& variant : widget.variants.all) cover_variant(variant, later);
  }

  /// Hidden, it would still answer a finger.
  bool takes_touches(const Widget& widget) const {
    return !widget.is_looks() && find_named(scene_.touch_areas, widget.name);
  }

  void warn_if_hidden(const Widget& widget) const {
    if (widget.paints_only_variants && !takes_touches(widget)) return;
    Footprint hidden(widget.area);
    for (const Mark* const mark : marks_over(widget, widget.area)) add_hidden(hidden, *mark, UINT8_MAX);
    if (hidden.count() == widget.area.area()) {
      warn_of_hidden(widget);
    } else if (hides_a_place(hidden, widget)) {
      diagnostics_.warn(
          widget.where, "covered",
          fmt::format("a later item hides a part of '{}', so a text there would lose characters; move "
                      "one, or change their order",
                      widget.name));
    }
  }

 private:
  /// Whether half a character could vanish from a text that stands still. A dividing line is narrower.
  bool hides_a_place(const Footprint& hidden, const Widget& widget) const {
    if (widget.texts.empty() || !widget.first_look.empty()) return false;
    const int line_height = widget.texts.front().font->line.height();
    const int least_height = in_cells_ ? 1 : std::min(line_height, widget.area.height) * 3 / 4;
    const int least_width = in_cells_ ? 1 : std::max(3, line_height / 4);
    int run = 0;
    for (int x = 0; x < widget.area.width; ++x) {
      const Mask column = hidden.mask.crop({x, 0, 1, widget.area.height});
      run = std::ranges::count(column, 1) >= std::max(least_height, 1) ? run + 1 : 0;
      if (run >= least_width) return true;
    }
    return false;
  }

  void warn_of_hidden(const Widget& widget) const {
    diagnostics_.warn(widget.where, "invisible",
                      fmt::format("later items hide all of '{}'; put it after them", widget.name));
  }

  Rect extent(const Mark& mark) const { return laid_out_extent(mark, scene_.size, dots_); }

  Rect extent(const Marks& marks) const {
    Rect all;
    for (const Mark& mark : marks) all = all.unite(extent(mark));
    return all;
  }

  std::vector<const Mark*> marks_over(const Widget& widget, const Rect& area) const {
    std::vector<const Mark*> later;
    if (area.empty()) return later;
    for (const Mark& mark : std::span(scene_.marks).subspan(widget.marks_beneath)) {
      if (extent(mark).overlaps(area)) later.push_back(&mark);
    }
    return later;
  }

  /// Adds what the mark paints; of a picture, what is at least so opaque.
  void add_ink(Footprint& ink, const Mark& mark, int least_alpha) const {
    const auto* const sprite = std::get_if<mark::Sprite>(&mark.content);
    if (const auto* const shape = std::get_if<mark::Shape>(&mark.content)) {
      for (const Rect& rectangle : shape->rectangles) ink.add(rectangle);
    } else if (builtin_text(mark) || (sprite && (in_cells_ || sprite->options.background))) {
      ink.add(extent(mark));
    } else if (sprite) {
      const int least = sprite->options.transparent ? kHalfOpaque : least_alpha;
      for_each_point(extent(mark).intersect(ink.area), [&](int x, int y) {
        if (sprite->pixels->at(Point{x, y} - sprite->origin).a >= least) ink.add({x, y, 1, 1});
      });
    } else {
      for_each_pixel(mark, scene_.size, [&](int x, int y, Rgb) { ink.add({x, y, 1, 1}); });
    }
  }

  /// On a character display, a line often leaves a gap of spaces for a widget, so those hide nothing.
  void add_hidden(Footprint& hidden, const Mark& mark, int least_alpha) const {
    const auto* const text = std::get_if<mark::Text>(&mark.content);
    if (!in_cells_ || !text) {
      add_ink(hidden, mark, least_alpha);
      return;
    }
    for (const PlacedGlyph& placed : text->run.glyphs) {
      if (placed.id == ' ') continue;
      hidden.add(Rect{text->pen.x + placed.offset.x, text->pen.y - 1, 1, 1}.intersect(text->clip));
    }
  }

  void cover_variant(Variant& variant, const std::vector<const Mark*>& later) const {
    Footprint ink(extent(variant.marks));
    for (const Mark& mark : variant.marks) add_ink(ink, mark, 1);
    for (const Mark* const mark : later) {
      Footprint hidden(extent(*mark).intersect(ink.area));
      add_hidden(hidden, *mark, 1);
      std::vector<Rect> runs = hidden.runs_within(ink);
      if (runs.empty()) continue;
      if (const auto* const sprite = std::get_if<mark::Sprite>(&mark->content)) {
        variant.marks.push_back({mark->where, in_cells_ ? *sprite : masked(*sprite, ink)});
      } else if (const auto* const text = std::get_if<mark::Text>(&mark->content); text && in_cells_) {
        for (const Rect& run : runs) {
          variant.marks.push_back(
              {mark->where, mark::Text{text->font, text->pen, text->run, text->color, run}});
        }
      } else {
        variant.marks.push_back({mark->where, mark::Shape{std::move(runs), only_color(*mark).value()}});
      }
    }
  }

  void cover_area(Widget& widget) const {
    Footprint hidden(widget.area);
    for (const Mark* const mark : marks_over(widget, widget.area)) {
      if (has_the_ink_of(*mark, widget)) continue;
      add_hidden(hidden, *mark, kHalfOpaque);
      if (is_a_veil(*mark, widget.area)) {
        refuse(*mark, "this translucent picture lies over '{}', and firmware cannot blend them", widget);
      } else if (!widget.can_be_covered && hidden.count() > 0) {
        refuse(*mark, "this lies over '{}', which the module draws by itself and on top", widget);
        return;
      }
    }
    // Widgets that overlap get an error of their own.
    const auto overlaps = [&](const Widget& other) {
      return &other != &widget && other.area.overlaps(widget.area);
    };
    if (hidden.count() == widget.area.area() && std::ranges::none_of(scene_.widgets, overlaps)) {
      warn_of_hidden(widget);
    }
    if (hidden.count() > 0) widget.cover = std::move(hidden.mask);
  }

  /// The soft edge of an icon can be taken as opaque or clear, pixel by pixel. A tint over much of the area
  /// cannot.
  bool is_a_veil(const Mark& mark, const Rect& area) const {
    if (!std::holds_alternative<mark::Sprite>(mark.content)) return false;
    Footprint any(area);
    Footprint opaque(area);
    add_ink(any, mark, 1);
    add_ink(opaque, mark, UINT8_MAX);
    return 4 * (any.count() - opaque.count()) > area.area();
  }

  void refuse(const Mark& mark, fmt::format_string<const std::string&> problem, const Widget& widget) const {
    diagnostics_.error(mark.where,
                       fmt::format(problem, widget.name) + "; move it away, or before the widget");
  }

  const Scene& scene_;
  Size dots_;
  bool in_cells_;
  Diagnostics& diagnostics_;
};

}  // namespace

void cover_widgets(Scene& scene, const Medium& medium, Diagnostics& diagnostics) {
  const WidgetCoverer coverer(scene, medium, diagnostics);
  for (Widget& widget : scene.widgets) {
    if (widget.is_composed || widget.paints_only_variants) coverer.warn_if_hidden(widget);
    if (!widget.is_composed) coverer.cover(widget);
  }
}

}  // namespace panelc
