#include "compiler/lower/painters/pixel_painter.h"

#include "compiler/lower/painters/passes.h"

namespace panelc {
namespace {

/// All that a part may paint.
Rect reach_of(const Part& part, Size panel) {
  const auto* const variants = std::get_if<part::Variants>(&part.content);
  if (!variants) return part.area;
  Rect reach;
  for (const Marks& marks : variants->marks) {
    for (const Mark& mark : marks) reach = reach.unite(bounds_of(mark, panel));
  }
  return reach;
}

}  // namespace

const Surface& PixelPainter::backdrop() const {
  std::call_once(drawn_, [&] {
    Surface& surface = backdrop_.emplace(scene_.size, scene_.background, backend_.settings().format);
    for (const Mark& mark : scene_.marks) surface.draw(mark);
    for (const Part& part : scene_.parts) reaches_.push_back(reach_of(part, scene_.size));
  });
  return *backdrop_;
}

Surface PixelPainter::backdrop_of(const Part& part) const {
  Surface surface = backdrop();
  const Rect own = reaches_[&part - scene_.parts.data()];
  bool known = true;
  for_each_point(own, [&](int x, int y) { known = known && surface.knows(x, y); });
  if (!known) {
    throw InputError(
        part.where,
        "'{}' lies over text in the module's own font or over 'commands', which could not be put back; "
        "move it, or give it a 'background' after them",
        part.name);
  }
  for (size_t i = 0; i < scene_.parts.size(); ++i) {
    if (&scene_.parts[i] == &part) continue;
    if (reaches_[i].overlaps(own)) {
      throw InputError(part.where, "'{}' and '{}' overlap, so each would erase the other; move them apart",
                       part.name, scene_.parts[i].name);
    }
    surface.forget(reaches_[i]);
  }
  return surface;
}

DisplayList PixelPainter::screen(const LoweringContext& target) const {
  const Marks marks = opening_marks(scene_);
  return paint_marks({marks, Surface(scene_.size, scene_.background, backend_.settings().format), {}, {}},
                     fonts_, target);
}

DisplayList PixelPainter::variant(const Part& part, int index, const LoweringContext& target) const {
  const auto& variants = std::get<part::Variants>(part.content);
  const Surface base = backdrop_of(part);
  const int count = count_of(variants.marks);
  if (count == 1) return {};

  // One surface stands for all the other states: it is unknown wherever they differ.
  std::optional<Surface> showing;
  for (int other = 0; other < count; ++other) {
    if (other == index || (variants.animated && (other + 1) % count != index)) continue;
    Surface surface = base;
    for (const Mark& mark : variants.marks[other]) surface.draw(mark);
    if (!showing) showing = surface;
    for_each_point(reaches_[&part - scene_.parts.data()], [&](int x, int y) {
      if (!showing->agrees(surface, x, y)) showing->forget({x, y, 1, 1});
    });
  }
  return paint_marks({variants.marks[index], base, showing, part.where}, fonts_, target);
}

DisplayList PixelPainter::erase(const Part& part, const LoweringContext& target) const {
  const Surface base = backdrop_of(part);
  Surface showing = base;
  showing.forget(part.area);
  return paint_marks({{}, base, showing, part.where}, fonts_, target);
}

Image PixelPainter::picture(const std::vector<int>& shown, const Marks& extra) const {
  Image image(scene_.size, scene_.background);
  render(image, scene_.marks);
  for (size_t i = 0; i < scene_.parts.size(); ++i) {
    if (const auto* const variants = std::get_if<part::Variants>(&scene_.parts[i].content))
      render(image, variants->marks[shown[i]]);
  }
  render(image, extra);
  return image;
}

}  // namespace panelc
