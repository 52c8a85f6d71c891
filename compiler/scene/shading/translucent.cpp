#include "compiler/scene/shading/translucent.h"

#include "compiler/scene/surface.h"

namespace panelc {
namespace {

Rgba with_alpha(Rgb color, int alpha) {
  return {color.r, color.g, color.b, low_byte(alpha)};
}

/// Porter and Duff's "over".
Rgba laid_over(Rgba top, Rgba below) {
  if (top.a == 0) return below;
  if (top.a == kOpaque || below.a == 0) return top;
  const int alpha = top.a + scaled_alpha(below.a, kOpaque - top.a);
  return with_alpha(blend(with_alpha(top.rgb(), top.a * kOpaque / alpha), below.rgb()), alpha);
}

/// With what its options say of its transparent pixels.
RgbaImage sprite_pixels(const mark::Sprite& sprite, const Rect& area) {
  const PictureOptions& options = sprite.options;
  return sprite.pixels->crop(area.moved(Point{} - sprite.origin)).map([&](Rgba pixel) {
    if (options.transparent && pixel.a < 128) return Rgba{};
    return options.background ? laid_over(pixel, Rgba::opaque(*options.background)) : pixel;
  });
}

RgbaImage mark_pixels(const Mark& mark, const Rect& area, Size panel) {
  if (const auto* const sprite = std::get_if<mark::Sprite>(&mark.content)) {
    return sprite_pixels(*sprite, area);
  }
  if (const auto* const text = std::get_if<mark::Text>(&mark.content)) return text_pixels(*text, area);
  RgbaImage pixels(area.size());
  for_each_pixel(mark, panel,
                 [&](int x, int y, Rgb color) { pixels.at(x - area.x, y - area.y) = Rgba::opaque(color); });
  return pixels;
}

/// A sheet that holds the user's pictures is one itself: dithered as the last of them asks, and within their
/// budgets together.
void take_picture_options(mark::Sprite& sheet, std::span<const Mark> marks) {
  for (const Mark& mark : marks) {
    const auto* const picture = std::get_if<mark::Sprite>(&mark.content);
    if (!picture || picture->is_icon) continue;
    sheet.options = {.threshold = picture->options.threshold,
                     .format = picture->options.format,
                     .dither = picture->options.dither};
    if (picture->max_bytes) sheet.max_bytes = sheet.max_bytes.value_or(0) + *picture->max_bytes;
    sheet.is_icon = false;
    sheet.is_drawn = false;
  }
}

}  // namespace

std::optional<mark::Sprite> drawn_sprite(const RgbaImage& pixels, Point origin) {
  const Rect shown = ink_bounds(pixels.map([](Rgba pixel) -> uint8_t { return pixel.a > 0; }));
  if (shown.empty()) return std::nullopt;
  return mark::Sprite{.origin = origin + shown.origin(),
                      .pixels = std::make_shared<const RgbaImage>(pixels.crop(shown)),
                      .options = {.dither = Dither::kNone},
                      .is_icon = true,
                      .is_drawn = true};
}

bool is_smooth(const mark::Text& text) {
  return std::ranges::any_of(text.run.glyphs,
                             [&](const PlacedGlyph& placed) { return !text.glyph(placed).coverage.empty(); });
}

RgbaImage text_pixels(const mark::Text& text, const Rect& area) {
  RgbaImage pixels(area.size(), with_alpha(text.color, 0));
  for (const PlacedGlyph& placed : text.run.glyphs) {
    const Glyph& glyph = text.glyph(placed);
    const Rect box = glyph.bounds(text.pen + placed.offset);
    for_each_point(box.intersect(text.clip).intersect(area), [&](int x, int y) {
      uint8_t& alpha = pixels.at(x - area.x, y - area.y).a;
      alpha = std::max(alpha, glyph.alpha_at(x - box.x, y - box.y));
    });
  }
  return pixels;
}

bool can_fade(const Mark& mark) {
  return !builtin_text(mark) && !std::holds_alternative<mark::Raw>(mark.content);
}

std::optional<mark::Sprite> faded(std::span<const Mark> marks, int alpha, Size panel) {
  Rect all;
  for (const Mark& mark : marks) all = all.unite(bounds_of(mark, panel));
  RgbaImage sheet(all.size());
  for (const Mark& mark : marks) {
    const Rect area = bounds_of(mark, panel);
    const RgbaImage pixels = mark_pixels(mark, area, panel);
    for_each_point(area, [&](int x, int y) {
      Rgba& below = sheet.at(x - all.x, y - all.y);
      below = laid_over(pixels.at(x - area.x, y - area.y), below);
    });
  }
  for (Rgba& pixel : sheet) pixel.a = scaled_alpha(pixel.a, alpha);
  std::optional<mark::Sprite> sprite = drawn_sprite(sheet, all.origin());
  if (sprite) take_picture_options(*sprite, marks);
  return sprite;
}

}  // namespace panelc
