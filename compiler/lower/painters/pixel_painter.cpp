#include "compiler/lower/painters/pixel_painter.h"

#include <atomic>

#include "compiler/lower/painters/passes.h"
#include "compiler/lower/pictures/shared_pictures.h"
#include "compiler/scene/compose/choice.h"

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

PixelPainter::PixelPainter(const Scene& scene, const FontPlan& fonts, const Backend& backend)
    : scene_(scene), fonts_(fonts), backend_(backend) {
  static std::atomic<uint64_t> painters_made = 0;
  serial_ = ++painters_made;
  for (const Widget& widget : scene_.widgets) reaches_.push_back(reach_of(widget, scene_.size));
}

/// One for each of thousands of screens would take gigabytes. A thread works through a screen's widgets and
/// variants in turn, so it keeps just the last.
const Surface& PixelPainter::backdrop() const {
  static thread_local std::optional<Surface> surface;
  static thread_local uint64_t drawn_by = 0;
  if (drawn_by == serial_) return *surface;
  surface = cleared_panel();
  for (const Mark& mark : scene_.marks) surface->draw(mark);
  drawn_by = serial_;
  return *surface;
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
      // Both widgets find this. In the same words, it is reported once.
      const Widget* const other = &scene_.widgets[i];
      const auto [first, second] = std::minmax({&widget, other});
      throw InputError(first->where,
                       "'{}' and '{}' overlap where the module draws by itself, so each would erase the "
                       "other; move them apart",
                       first->name, second->name);
    }
    surface.forget(reaches_[i]);
  }
  return surface;
}

/// The very pixels that the runtime would work out, so that it can later send only what changes.
void PixelPainter::add_composed_looks(Marks& marks) const {
  const Image wanted = picture(first_variants(scene_), {});
  Image painted(scene_.size, scene_.background);
  render(painted, marks);
  for (const Widget& widget : scene_.widgets) {
    const Rect& reach = widget.reach;
    mark::Picture look{reach.origin(), wanted.crop(reach), Mask(reach.size()), backend_.settings().format};
    for_each_point(reach, [&](int x, int y) {
      look.covered.at(x - reach.x, y - reach.y) = painted.at(x, y) != wanted.at(x, y);
      painted.at(x, y) = wanted.at(x, y);
    });
    if (!ink_bounds(look.covered).empty()) marks.push_back({widget.where, std::move(look)});
  }
}

DisplayList PixelPainter::screen(const LoweringContext& context) const {
  Marks marks = opening_marks(scene_);
  for (const Widget& widget : scene_.widgets) {
    if (!widget.is_composed) marks.insert(marks.end(), widget.first_look.begin(), widget.first_look.end());
  }
  if (has_composed_widgets(scene_)) add_composed_looks(marks);
  if (context.goal() == Goal::kNone) stop_sharing(marks);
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

DisplayList PixelPainter::cover(const Widget& widget, const LoweringContext& context) const {
  Surface wanted = backdrop_of(widget);
  Surface showing = wanted;
  showing.forget(widget.area);
  const Rect& area = widget.area;
  for_each_point(area, [&](int x, int y) {
    if (!widget.cover.at(x - area.x, y - area.y)) wanted.forget({x, y, 1, 1});
  });
  // On a device that takes bands of rows, the plain way cannot keep clear of the widget's own pixels.
  const Goal goal = context.goal() == Goal::kNone ? Goal::kSize : context.goal();
  DisplayList list;
  const auto paint = [&] {
    list = paint_marks({{}, wanted, showing, widget.where}, fonts_, context.for_goal(goal));
  };
  if (Diagnostics().attempt({}, paint)) return list;
  throw InputError(widget.where,
                   "a later item lies over '{}', and {} cannot put it back after an update; move one of them",
                   widget.name, backend_.device().name);
}

Surface PixelPainter::first_shown() const {
  Marks marks = opening_marks(scene_);
  if (has_composed_widgets(scene_)) add_composed_looks(marks);
  Surface surface = cleared_panel();
  for (const Mark& mark : marks) surface.draw(mark);
  return surface;
}

/// Sends every pixel of the overlay's area that `wanted` knows, and touches no other.
DisplayList PixelPainter::paint_within(const Overlay& overlay, Surface wanted,
                                       const LoweringContext& context) const {
  const Rect panel = Rect::of(scene_.size);
  for_each_point(panel, [&](int x, int y) {
    if (!overlay.area.contains(Point{x, y})) wanted.forget({x, y, 1, 1});
  });
  Surface showing = wanted;
  showing.forget(panel);
  const Goal goal = context.goal() == Goal::kNone ? Goal::kSize : context.goal();
  return paint_marks({{}, std::move(wanted), std::move(showing), overlay.where}, fonts_,
                     context.for_goal(goal));
}

/// Where it can, it sends only the popup's own pixels. An opaque popup then has one clip for all screens.
DisplayList PixelPainter::open(const Overlay& overlay, const Painter& popup,
                               const LoweringContext& context) const {
  const auto over = [&](Image beneath) { return popup.picture_over(std::move(beneath), {}, {}); };
  const Image over_black = over(Image(scene_.size, kBlack));
  const Image over_white = over(Image(scene_.size, kWhite));
  mark::Picture own{
      {}, over(picture(first_variants(scene_), {})), Mask(scene_.size), backend_.settings().format};
  for_each_point(overlay.area, [&](int x, int y) {
    own.covered.at(x, y) = over_black.at(x, y) != kBlack || over_white.at(x, y) != kWhite;
  });
  Surface wanted = has_bands(backend_) ? first_shown() : cleared_panel();
  if (!has_bands(backend_)) wanted.forget(Rect::of(scene_.size));
  wanted.draw({overlay.where, std::move(own)});
  return paint_within(overlay, std::move(wanted), context);
}

DisplayList PixelPainter::close(const Overlay& overlay, const LoweringContext& context) const {
  return paint_within(overlay, first_shown(), context);
}

Image PixelPainter::picture(const ShownVariants& shown, const std::vector<Marks>& drawn) const {
  Image image(scene_.size, scene_.background);
  if (has_composed_widgets(scene_)) {
    image = render_composed(scene_, shown, drawn, backend_.settings().format);
  } else {
    render(image, scene_.marks);
  }
  for_each_played_variant(scene_, shown, [&](const Marks& marks) { render(image, marks); });
  std::vector<std::pair<Point, Rgb>> covers;
  for (const Widget& widget : scene_.widgets) {
    for_each_covered(widget, [&](int x, int y) { covers.emplace_back(Point{x, y}, image.at(x, y)); });
  }
  for (size_t i = 0; i < scene_.widgets.size(); ++i) {
    const Widget& widget = scene_.widgets[i];
    if (!widget.is_composed) render(image, drawn.empty() ? widget.first_look : drawn[i]);
  }
  for (const auto& [point, color] : covers) image.at(point) = color;
  return image;
}

Image PixelPainter::picture_over(Image beneath, const ShownVariants& shown,
                                 const std::vector<Marks>& drawn) const {
  return render_over(std::move(beneath), scene_, shown.empty() ? first_variants(scene_) : shown, drawn,
                     backend_.settings().format);
}

Rgb PixelPainter::background() const {
  return scene_.background;
}

void PixelPainter::for_each_pixel_of(const Mark& mark, const TintVisitor& visit) const {
  for_each_pixel(mark, scene_.size, [&](int x, int y, Rgb color) { visit({x, y}, Rgba::opaque(color)); });
}

void PixelPainter::for_each_tint_of(const Mark& mark, const TintVisitor& visit) const {
  for_each_tint(mark, scene_.size, backend_.settings().format, visit);
}

std::optional<TextCoding> PixelPainter::start_screen_coding(const UnitText& unit_text) const {
  const ModuleFont* const font = fonts_.find(unit_text.text.font);
  if (!font || font->live_only) return std::nullopt;
  return TextCoding{font->id, unit_text.pen, font->codes};
}

}  // namespace panelc
