#include "compiler/scene/shading/figure.h"

#include "compiler/scene/shading/translucent.h"
#include "core/gfx/shapes.h"
#include "core/gfx/smooth/coverage.h"

namespace panelc {
namespace {

bool has_curves(const Figure& figure) {
  const auto is_sloped = [](Point from, Point to) { return from.x != to.x && from.y != to.y; };
  if (figure.points.empty()) return figure.radius > 0;
  return std::ranges::adjacent_find(figure.points, is_sloped) != figure.points.end();
}

/// Around its points, or its box.
Rect span_of(const Figure& figure) {
  Rect span = figure.points.empty() ? figure.box : Rect{};
  for (const Point point : figure.points) span = span.unite(Rect::at(point, {1, 1}));
  return span;
}

/// How a figure covers an area.
struct Covering {
  Coverage whole;    ///< By the filling and the outline together.
  Coverage outline;  ///< Never more than `whole`.
};

Covering united(Coverage filling, Coverage outline) {
  std::ranges::transform(filling, outline, filling.begin(),
                         [](uint8_t a, uint8_t b) { return std::max(a, b); });
  return {std::move(filling), std::move(outline)};
}

Covering smooth_rounded(const Figure& figure, const Rect& area) {
  Covering covering{rounded_coverage(figure.box, figure.radius, area), Coverage(area.size())};
  if (!figure.outline) return covering;
  const int thickness = figure.outline->thickness;
  const Coverage hole =
      rounded_coverage(figure.box.inset(thickness), std::max(0, figure.radius - thickness), area);
  std::ranges::transform(covering.whole, hole, covering.outline.begin(), [](uint8_t outer, uint8_t inner) {
    return coverage_in_levels(std::max(0, outer - inner), kOpaque, kShapeLevels);
  });
  return covering;
}

Covering covering_of(const Figure& figure, const Rect& area) {
  if (!figure.smooth || !has_curves(figure)) {
    return united(coverage_of_rects(figure.filling_rects(), area),
                  coverage_of_rects(figure.outline_rects(), area));
  }
  const std::vector<Point>& points = figure.points;
  if (points.empty()) return smooth_rounded(figure, area);
  const Coverage none(area.size());
  return united(figure.filling ? triangle_coverage(points[0], points[1], points[2], area) : none,
                figure.outline ? polyline_coverage(points, figure.outline->thickness, area) : none);
}

RgbaImage pixels_of(const Figure& figure, const Rect& area, PixelFormat format) {
  const Covering covering = covering_of(figure, area);
  const Filling filling = figure.filling.value_or(Filling{.alpha = 0});
  const Image colors = filling.gradient ? draw_gradient(*filling.gradient, span_of(figure), area, format)
                                        : Image(area.size(), nearest_color(filling.color, format));
  const Rgb line_color = nearest_color(figure.outline.value_or(Outline{}).color, format);

  RgbaImage pixels(area.size());
  for_each_point(pixels.bounds(), [&](int x, int y) {
    const int lined = covering.outline.at(x, y);
    const int alpha = lined + scaled_alpha(covering.whole.at(x, y) - lined, filling.alpha);
    if (alpha == 0) return;
    const Rgb color =
        lined == 0 ? colors.at(x, y) : blend(colors.at(x, y), line_color, lined * kOpaque / alpha, format);
    pixels.at(x, y) = {color.r, color.g, color.b, low_byte(alpha)};
  });
  return pixels;
}

/// Takes the solid pixels of one colour out of `pixels`.
std::vector<Rect> take_solid(RgbaImage& pixels, Point origin, Rgb color) {
  std::vector<Rect> solid =
      mask_rects(pixels.map([&](Rgba pixel) -> uint8_t { return pixel == Rgba::opaque(color); }));
  for (Rect& rectangle : solid) {
    pixels.fill(rectangle, Rgba{});
    rectangle = rectangle.moved(origin);
  }
  return solid;
}

std::array<Rect, 4> quarters_of(Size size) {
  const int left = size.width / 2;
  const int top = size.height / 2;
  const int right = size.width - left;
  const int bottom = size.height - top;
  return {Rect{0, 0, left, top}, {left, 0, right, top}, {0, top, left, bottom}, {left, top, right, bottom}};
}

}  // namespace

std::vector<Rect> Figure::filling_rects() const {
  if (!filling) return {};
  return points.empty() ? rounded_rects(box, radius) : triangle_rects(points[0], points[1], points[2]);
}

std::vector<Rect> Figure::outline_rects() const {
  if (!outline) return {};
  return points.empty() ? rounded_rects(box, radius, outline->thickness)
                        : polyline_rects(points, outline->thickness);
}

bool Figure::is_plain() const {
  return (!filling || filling->is_plain()) && !(smooth && has_curves(*this));
}

ShadedFigure shade_figure(const Figure& figure, const Rect& panel, PixelFormat format) {
  const int pen_reach = figure.outline && !figure.points.empty() ? figure.outline->thickness / 2 : 0;
  const Rect area = span_of(figure).inset(-pen_reach).intersect(panel);
  if (area.empty()) return {};
  RgbaImage pixels = pixels_of(figure, area, format);

  ShadedFigure shaded;
  const auto add_rest = [&](const Rect& within) {
    if (auto sprite = drawn_sprite(pixels.crop(within), area.origin() + within.origin())) {
      shaded.rest.push_back(std::move(*sprite));
    }
  };
  if (figure.filling && !figure.filling->is_plain()) {
    add_rest(pixels.bounds());
    return shaded;
  }
  if (figure.filling) {
    shaded.filling = take_solid(pixels, area.origin(), nearest_color(figure.filling->color, format));
  }
  if (figure.outline) {
    shaded.outline = take_solid(pixels, area.origin(), nearest_color(figure.outline->color, format));
  }
  for (const Rect& quarter : quarters_of(area.size())) add_rest(quarter);
  return shaded;
}

}  // namespace panelc
