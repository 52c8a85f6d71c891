// How a bar must look where it is more than a rectangle: with round ends, from a zero, or in cells.
#include "compiler/widgets/bar/bar.h"

namespace panelc {

Stain bar_stain(const BarKeys& keys, const BarShape& shape, const Rect& area) {
  const int zero = keys.reach_of(keys.zero.value_or(keys.min), area) * kSixteenths;
  const int end = keys.reach_of(keys.value, area) * kSixteenths;
  const int length = keys.length_of(area) * kSixteenths;
  const int breadth = (keys.upward ? area.width : area.height) * kSixteenths;
  const GaugePen corner{shape.diameter * kHalfPixel, shape.is_smooth};
  return Stain::of(area, area.origin(), [&](Point point) {
    const int along = keys.upward ? length - point.y : point.x;
    const int across = keys.upward ? point.x : point.y;
    if (along < std::min(zero, end) || along > std::max(zero, end)) return 0;
    // The end at a zero in the middle stays square.
    const Point in_corner{corner.radius - std::min({along, length - along, std::abs(end - along)}),
                          corner.radius - std::min(across, breadth - across)};
    return in_corner.x > 0 && in_corner.y > 0 ? corner.disc_cover(in_corner) : kSixteenths;
  });
}

CellNeeds bar_cell_needs(bool upward) {
  CellNeeds needs{{kFullBlock}};
  const auto [width, height] = kDotMatrix;
  for (int filled = 1; filled < (upward ? height : width); ++filled) {
    Mask& dots = needs.optional_shapes.emplace_back(kDotMatrix);
    dots.fill(upward ? Rect{0, height - filled, width, filled} : Rect{0, 0, filled, height}, 1);
  }
  return needs;
}

Bytes bar_cell_codes(const Widget& widget, const CellCodes& cells) {
  Bytes codes{' '};
  append(codes, cells.of_optional(widget.cell_needs.optional_shapes));
  codes.push_back(cells.of(kFullBlock));
  return codes;
}

Marks filled_cells(const Widget& widget, const Rect& area, bool upward, int filled, int steps, Rgb ink) {
  const auto stretch = [&](int first, int count) {
    const Rect cells = upward ? Rect{area.x, area.bottom() - first - count, area.width, count}
                              : Rect{area.x + first, area.y, count, area.height};
    return cells.intersect(widget.area);
  };
  Marks marks{{widget.where, mark::Shape{{stretch(0, filled / steps)}, ink}}};
  if (filled % steps == 0) return marks;
  const Mask& dots = widget.cell_needs.optional_shapes[filled % steps - 1];
  const auto picture = std::make_shared<RgbaImage>(dots.map([](uint8_t dot) {
    return dot ? Rgba{0, 0, 0, 255} : Rgba{255, 255, 255, 255};
  }));
  for_each_point(stretch(filled / steps, 1), [&](int x, int y) {
    marks.push_back({widget.where, mark::Sprite{{x, y}, picture}});
  });
  return marks;
}

}  // namespace panelc
