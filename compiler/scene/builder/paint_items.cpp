// The marks of the items that never change: pictures, shapes, QR codes and commands.
#include "compiler/scene/builder/qr_code.h"
#include "compiler/scene/builder/scene_builder.h"
#include "core/gfx/smooth/coverage.h"

namespace panelc {
namespace {

/// The luma of what an opaque icon is drawn on: that of its top left corner, unless the ink reaches there.
///
/// The corner is taken for ink if most of the edge, and clearly most of the picture, is of another shade.
/// That is also so around a filled, rounded shape, but there all four corners are alike and lead nowhere.
int paper_luma(const RgbaImage& icon) {
  const Grid<int> lumas = icon.map([](Rgba pixel) { return int{luma(pixel.rgb())}; });
  const int corner = lumas.at(0, 0);
  const auto [darkest, lightest] = std::ranges::minmax(lumas);
  const int middle = (darkest + lightest) / 2;
  const auto like_corner = [&](int shade) { return (shade > middle) == (corner > middle); };
  const int right = icon.width() - 1;
  const int bottom = icon.height() - 1;

  std::vector<int> edge;
  for (int x = 0; x <= right; ++x) edge.insert(edge.end(), {lumas.at(x, 0), lumas.at(x, bottom)});
  for (int y = 1; y < bottom; ++y) edge.insert(edge.end(), {lumas.at(0, y), lumas.at(right, y)});
  const bool is_rare = 2 * std::ranges::count_if(edge, like_corner) < count_of(edge) &&
                       5 * std::ranges::count_if(lumas, like_corner) < 2 * int64_t{icon.bounds().area()};
  const bool corners_agree = like_corner(lumas.at(right, 0)) && like_corner(lumas.at(0, bottom)) &&
                             like_corner(lumas.at(right, bottom));
  bool reaches_centre = true;
  for (int x = 0; x < icon.width() / 2; ++x) {
    reaches_centre =
        reaches_centre && like_corner(lumas.at(x, static_cast<int>(int64_t{x} * bottom / right)));
  }
  if (!is_rare || (corners_agree && !reaches_centre)) return corner;
  std::erase_if(edge, like_corner);
  std::ranges::sort(edge);
  return edge[edge.size() / 2];
}

/// An icon's shape is its alpha. In a file without any, it is what differs from the paper.
RgbaImage tinted(const RgbaImage& icon, Rgb color, bool smooth) {
  const bool opaque = std::ranges::all_of(icon, [](Rgba pixel) { return pixel.a == 255; });
  const int paper = opaque ? paper_luma(icon) : 0;
  int strongest = 0;
  for (const Rgba pixel : icon) strongest = std::max(strongest, std::abs(luma(pixel.rgb()) - paper));
  return icon.map([&](Rgba pixel) {
    const int coverage =
        opaque && strongest > 0 ? 255 * std::abs(luma(pixel.rgb()) - paper) / strongest : pixel.a;
    const int all_or_none = coverage >= 128 ? 255 : 0;
    return Rgba{color.r, color.g, color.b, low_byte(smooth ? coverage : all_or_none)};
  });
}

}  // namespace

SceneBuilder::Frames SceneBuilder::frames_of(const item::Picture& picture, Size given, bool all_frames) {
  const Size dots = medium().dots_per_unit();
  std::optional<Size> size;
  if (given != Size{}) size = Size{given.width * dots.width, given.height * dots.height};
  return library_.picture(*picture.source, size, all_frames);
}

Size SceneBuilder::picture_size(const item::Picture& picture, Size given, bool all_frames) {
  const Frames frames = frames_of(picture, given, all_frames);
  if (!frames) return {};
  const Size size = frames->front().pixels.size();
  const Size dots = medium().dots_per_unit();
  return {divide_up(size.width, dots.width), divide_up(size.height, dots.height)};
}

void SceneBuilder::tint_icon(const Spot& spot, const item::Picture& icon, mark::Sprite& sprite) const {
  // In edition 1, an icon that is itself `smooth` keeps every level of its file, on any device.
  const bool keeps_levels = description_.edition == 1 && icon.smooth;
  const bool smooth = is_smooth(*spot.item) || (keeps_levels && !backend_.device().can_blend());
  RgbaImage pixels = tinted(*sprite.pixels, foreground(spot, icon.color), smooth);
  const PictureOptions& options = sprite.options;
  const bool has_own_rules =
      options.background || options.threshold || options.format || options.transparent || sprite.max_bytes;
  sprite.is_drawn = smooth && !keeps_levels && !has_own_rules;
  if (sprite.is_drawn) {
    for (Rgba& pixel : pixels) pixel.a = coverage_in_levels(pixel.a, kOpaque, kShapeLevels);
  }
  sprite.pixels = std::make_shared<RgbaImage>(std::move(pixels));
  sprite.options.dither = Dither::kNone;
}

void SceneBuilder::add_frame(const Spot& spot, const item::Picture& picture, const Frames& frames,
                             int index) {
  mark::Sprite sprite{spot.area.origin(),
                      {frames, &(*frames)[index].pixels},
                      picture.source->options,
                      picture.source->max_bytes,
                      picture.is_icon};
  if (picture.is_icon) tint_icon(spot, picture, sprite);
  // An empty picture is one way to make a state or a frame that shows nothing.
  const bool was_blank = is_blank((*frames)[index].pixels);
  if (was_blank && !is_in_variant() && !sprite.options.background && spot.item->box.touch.empty()) {
    diagnostics_.warn(spot.item->where, "blank",
                      "the picture is wholly transparent; check the file and any 'crop'");
  } else if (!was_blank && picture.is_icon && is_blank(*sprite.pixels)) {
    diagnostics_.warn(spot.item->where, "blank",
                      "the icon is too thin or too faint to fill any pixel; make it larger, or set 'smooth'");
  }
  const Rgba corner = sprite.pixels->at(0, 0);
  const bool is_plain = !picture.is_icon && reduced(corner.rgb()) == corner.rgb() &&
                        std::ranges::all_of(*sprite.pixels, [&](Rgba pixel) { return pixel == corner; });
  add_mark(spot, std::move(sprite));
  marks_->back().erases = is_plain;
}

void SceneBuilder::paint(const Spot& spot, const item::Picture& picture) {
  if (const Frames frames = frames_of(picture, spot.given_size(), false)) add_frame(spot, picture, frames, 0);
}

void SceneBuilder::paint(const Spot& spot, const item::Shape& shape) {
  const Rect& area = spot.area;
  if (shape.form != item::Shape::kRectangle && !require_free_shapes(*spot.item)) return;
  if (area.empty()) {
    diagnostics_.warn(spot.item->where, "empty",
                      fmt::format("the {} is {}, so nothing is drawn; give it a 'width' and a 'height'",
                                  spot.item->kind, to_string(area.size())));
    return;
  }
  std::vector<Point> points = shape.points;
  for (Point& point : points) {
    point = point + area.origin();
    if (is_mirrored()) point = mirrored(Rect::at(point, {1, 1}), area).origin();
  }
  // Points may lie outside a box that was given a size.
  Rect reach;
  for (const Point point : points) reach = reach.unite(Rect::at(point, {1, 1}));
  if (!reach.empty() && panel().contains(area)) warn_if_outside(*spot.item, reach, panel(), "the panel");
  if (shape.form == item::Shape::kTriangle) points.push_back(points.front());
  const int radius = shape.form == item::Shape::kCircle ? kLargestPictureSide : spot.item->box.radius;

  Figure figure{area, radius, std::move(points), shape.fill, std::nullopt, is_smooth(*spot.item)};
  if (shape.has_outline) figure.outline = {shape.color.value_or(contrast_to(spot.backdrop)), shape.thickness};
  add_figure(spot, figure);
}

Mask SceneBuilder::qr_modules(const Item& item, const item::QrCode& code) {
  Mask modules;
  diagnostics_.attempt(
      item.where, [&] { modules = encode_qr(library_.words(code.wording, language_).name, code.level); });
  return modules;
}

/// Modules are whole pixels, as large as the box allows.
void SceneBuilder::paint(const Spot& spot, const item::QrCode& code) {
  const Mask modules = qr_modules(*spot.item, code);
  if (modules.empty() || !require_free_shapes(*spot.item)) return;
  const int across = modules.width() + 2 * code.quiet;
  const int scale = std::max(1, std::min(spot.area.width, spot.area.height) / across);
  const Size size{across * scale, across * scale};
  const Rect square = Rect::at(
      spot.area.origin() + Point{(spot.area.width - size.width) / 2, (spot.area.height - size.height) / 2},
      size);
  warn_if_outside(*spot.item, square, spot.area, "its box");

  auto pixels = std::make_shared<RgbaImage>(size, Rgba::opaque(reduced(code.light)));
  for_each_point(modules.bounds(), [&](int x, int y) {
    if (modules.at(x, y)) {
      pixels->fill({(x + code.quiet) * scale, (y + code.quiet) * scale, scale, scale},
                   Rgba::opaque(reduced(code.dark)));
    }
  });
  add_mark(spot,
           mark::Sprite{square.origin(), std::move(pixels), {.dither = Dither::kNone}, std::nullopt, true});
}

void SceneBuilder::paint(const Spot& spot, const item::DeviceCommands& commands) {
  if (is_in_variant()) {
    diagnostics_.error(spot.item->where, "'commands' cannot be part of a state or a frame; move it out");
    return;
  }
  add_mark(spot, mark::Raw{commands.commands});
}

}  // namespace panelc
