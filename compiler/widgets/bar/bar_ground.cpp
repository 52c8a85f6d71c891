// What lies beneath a bar that has no track of its own.
#include "compiler/scene/compose/choice.h"
#include "compiler/scene/surface.h"
#include "compiler/widgets/bar/bar.h"

namespace panelc {

std::optional<Rgb> flat_ground(const Scene& scene, const Rect& area) {
  if (area.empty()) return std::nullopt;
  Grid<std::optional<Rgb>> colors(area.size(),
                                  scene.is_popup ? std::nullopt : std::optional(scene.background));
  for (const Mark& mark : scene.marks) {
    const Rect shared = laid_out_extent(mark, scene.size, {1, 1}).intersect(area);
    if (shared.empty()) continue;
    if (const auto* const shape = std::get_if<mark::Shape>(&mark.content)) {
      for (const Rect& part : shape->rectangles)
        colors.fill(part.moved(Point{} - area.origin()), shape->color);
      continue;
    }
    const auto* const sprite = std::get_if<mark::Sprite>(&mark.content);
    for_each_point(shared, [&](int x, int y) {
      const bool is_clear =
          sprite && !sprite->options.background && sprite->pixels->at(Point{x, y} - sprite->origin).a == 0;
      if (!is_clear) colors.at(x - area.x, y - area.y).reset();
    });
  }
  const std::optional<Rgb> first = colors.at(0, 0);
  return std::ranges::count(colors, first) == area.area() ? first : std::nullopt;
}

}  // namespace panelc
