#include "compiler/scene/layout/text_layout.h"
#include "compiler/scene/qr_code.h"
#include "compiler/scene/scene_builder.h"
#include "core/gfx/shapes.h"

namespace panelc {
namespace {

/// An icon's shape is its alpha. In a file without any, it is what differs from the top left corner.
RgbaImage tinted(const RgbaImage& icon, Rgb color, bool smooth) {
  const bool opaque = std::ranges::all_of(icon, [](Rgba pixel) { return pixel.a == 255; });
  const int corner = luma(icon.at(0, 0).rgb());
  int strongest = 0;
  for (const Rgba pixel : icon) strongest = std::max(strongest, std::abs(luma(pixel.rgb()) - corner));
  return icon.map([&](Rgba pixel) {
    const int coverage =
        opaque && strongest > 0 ? 255 * std::abs(luma(pixel.rgb()) - corner) / strongest : pixel.a;
    return Rgba{color.r, color.g, color.b, low_byte(smooth ? coverage : coverage >= 128 ? 255 : 0)};
  });
}

}  // namespace

std::pair<SceneFont*, std::u32string> SceneBuilder::prepare(const Wording& wording,
                                                            const Lettering& lettering) {
  SceneFont* const font = library_.font(lettering.font);
  const Reference words = library_.words(wording, language_);
  return {font, font ? library_.prepare(*font, words.name, words.where) : U""};
}

Rgb SceneBuilder::text_color(const Spot& spot, const Lettering& lettering) {
  return backend_.device().cells ? backend_.device().ink() : reduced(ink(spot, lettering.color));
}

void SceneBuilder::paint(const Spot& spot, const item::Text& text) {
  const auto [font, words] = prepare(text.wording, text.lettering);
  if (!font) return;
  const TextBlock block = lay_out_text(*font, words, text, spot.area.size());
  const Lettering& lettering = text.lettering;
  const Point corner =
      spot.area.origin() + Point{aligned(lettering.align, spot.area.width, block.size.width),
                                 aligned(lettering.valign, spot.area.height, block.size.height)};
  // Room for descenders that the last line does not use may hang out.
  int unused = block.lines.empty() ? 0 : font->line.height() - font->line.ascent;
  for (const char32_t character : block.lines.empty() ? U"" : block.lines.back())
    unused =
        std::clamp(font->line.height() - font->glyphs().at(character).bounds({0, font->line.ascent}).bottom(),
                   0, unused);
  warn_if_outside(*spot.item, Rect::at(corner, {block.size.width, block.size.height - unused}), spot.area,
                  "its box");

  int top = corner.y;
  for (const std::u32string& line : block.lines) {
    Point origin{spot.area.x + aligned(lettering.align, spot.area.width, text_advance(font->glyphs(), line)),
                 top};
    if (const BuiltinFont* const builtin = font->builtin) {
      const Point snapped{origin.x / builtin->grid.width * builtin->grid.width,
                          origin.y / builtin->grid.height * builtin->grid.height};
      if (snapped != origin && (snapped.y != origin.y || lettering.align == Align::kStart)) {
        diagnostics_.warn(
            spot.item->where, "snapped",
            fmt::format("the module's own font sits on a grid of {}, so this text moves from {},{} to {},{}",
                        to_string(builtin->grid), origin.x, origin.y, snapped.x, snapped.y));
      }
      origin = snapped;
    }
    if (!line.empty())
      add(spot, mark::Text{font, origin + Point{0, font->line.ascent}, line, text_color(spot, lettering),
                           Rect::of(scene_.size)});
    top += std::max(1, font->line.height() + text.line_spacing);
  }
}

/// The sides that the item sets itself, which are the ones that a picture is scaled to.
Size SceneBuilder::given_size(const Spot& spot) const {
  return {spot.item->box.width ? spot.area.width : 0, spot.item->box.height ? spot.area.height : 0};
}

std::shared_ptr<const std::vector<Frame>> SceneBuilder::frames_of(const item::Picture& picture, Size given,
                                                                  bool all) {
  if (backend_.device().cells) given = {given.width * kDotMatrix.width, given.height * kDotMatrix.height};
  return library_.picture(*picture.source, given == Size{} ? std::nullopt : std::optional(given), all);
}

Size SceneBuilder::picture_size(const item::Picture& picture, Size given, bool all) {
  const auto frames = frames_of(picture, given, all);
  const Size size = frames ? frames->front().pixels.size() : Size{};
  if (!backend_.device().cells) return size;
  return {divide_up(size.width, kDotMatrix.width), divide_up(size.height, kDotMatrix.height)};
}

void SceneBuilder::paint_frame(const Spot& spot, const item::Picture& picture,
                               const std::shared_ptr<const std::vector<Frame>>& frames, int index) {
  mark::Sprite sprite{spot.area.origin(),
                      {frames, &(*frames)[index].pixels},
                      picture.source->options,
                      picture.source->max_bytes,
                      picture.is_icon};
  if (picture.is_icon) {
    const Rgb color = backend_.device().cells ? backend_.device().ink() : reduced(ink(spot, picture.color));
    sprite.pixels = std::make_shared<RgbaImage>(tinted(*sprite.pixels, color, picture.smooth));
    sprite.options.dither = Dither::kNone;
  }
  add(spot, std::move(sprite));
}

void SceneBuilder::paint(const Spot& spot, const item::Picture& picture) {
  if (const auto frames = frames_of(picture, given_size(spot), false)) paint_frame(spot, picture, frames, 0);
}

void SceneBuilder::paint(const Spot& spot, const item::Shape& shape) {
  const Rect& area = spot.area;
  if (shape.form != item::Shape::kRectangle && refuse_on_cells(*spot.item)) return;
  if (area.empty()) {
    return diagnostics_.warn(
        spot.item->where, "empty",
        fmt::format("the {} is {}, so nothing is drawn; give it a 'width' and a 'height'", spot.item->kind,
                    to_string(area.size())));
  }
  std::vector<Point> points = shape.points;
  for (Point& point : points) point = point + area.origin();
  if (shape.form == item::Shape::kTriangle) points.push_back(points.front());
  const int radius = shape.form == item::Shape::kCircle ? kLargestPictureSide : spot.item->box.radius;

  if (shape.fill)
    add_shape(spot,
              points.empty() ? rounded_rects(area, radius) : triangle_rects(points[0], points[1], points[2]),
              *shape.fill);
  if (shape.fill && !shape.color) return;
  add_shape(
      spot,
      points.empty() ? rounded_rects(area, radius, shape.thickness) : polyline_rects(points, shape.thickness),
      ink(spot, shape.color));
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
  if (modules.empty() || refuse_on_cells(*spot.item)) return;
  const int across = modules.width() + 2 * code.quiet;
  const int scale = std::max(1, std::min(spot.area.width, spot.area.height) / across);
  const Size size{across * scale, across * scale};
  const Rect square = Rect::at(
      spot.area.origin() + Point{(spot.area.width - size.width) / 2, (spot.area.height - size.height) / 2},
      size);
  warn_if_outside(*spot.item, square, spot.area, "its box");

  auto pixels = std::make_shared<RgbaImage>(size, Rgba::opaque(reduced(code.light)));
  for_each_point(modules.bounds(), [&](int x, int y) {
    if (modules.at(x, y))
      pixels->fill({(x + code.quiet) * scale, (y + code.quiet) * scale, scale, scale},
                   Rgba::opaque(reduced(code.dark)));
  });
  add(spot, mark::Sprite{square.origin(), std::move(pixels), {.dither = Dither::kNone}, std::nullopt, true});
}

void SceneBuilder::paint(const Spot& spot, const item::DeviceCommands& commands) {
  if (marks_ != &scene_.marks)
    return diagnostics_.error(spot.item->where,
                              "'commands' cannot be part of a state or a frame; move it out");
  add(spot, mark::Raw{commands.commands});
}

}  // namespace panelc
