#include "compiler/scene/surface.h"

namespace panelc {

Rect bounds_of(const Mark& mark, Size panel) {
  const Overloaded bounds{
      [](const mark::Shape& shape) {
        Rect all;
        for (const Rect& rectangle : shape.rectangles) all = all.unite(rectangle);
        return all;
      },
      [](const mark::Sprite& sprite) { return Rect::at(sprite.origin, sprite.pixels->size()); },
      [](const mark::Picture& picture) { return Rect::at(picture.origin, picture.pixels.size()); },
      [](const mark::Text& text) { return text.bounds().intersect(text.clip); },
      [&](const mark::Raw&) { return Rect::of(panel); }};
  return std::visit(bounds, mark.content).intersect(Rect::of(panel));
}

const mark::Text* text_of(const Mark& mark) {
  const auto* const picture = std::get_if<mark::Picture>(&mark.content);
  return picture ? picture->text.get() : std::get_if<mark::Text>(&mark.content);
}

const mark::Text* builtin_text(const Mark& mark) {
  const auto* const text = std::get_if<mark::Text>(&mark.content);
  return text && text->font->builtin ? text : nullptr;
}

std::optional<Rect> wiped_area(const mark::Text& text) {
  const BuiltinFont* const font = text.font->builtin;
  if (!font || !font->opaque) return std::nullopt;
  return Rect{text.pen.x, text.pen.y - font->line.ascent, text.run.advance, font->line.height()};
}

Surface::Surface(Size size, Rgb background, PixelFormat item_format)
    : colors_(size, background),
      formats_(size, static_cast<uint8_t>(item_format)),
      item_format_(item_format) {}

PixelFormat Surface::format_of(const Mark& mark) const {
  const auto* const picture = std::get_if<mark::Picture>(&mark.content);
  return picture ? picture->format : item_format_;
}

void Surface::draw(const Mark& mark) {
  if (builtin_text(mark) || std::holds_alternative<mark::Raw>(mark.content)) {
    forget(bounds_of(mark, colors_.size()));
    return;
  }
  const auto format = static_cast<uint8_t>(format_of(mark));
  for_each_pixel(mark, colors_.size(), [&](int x, int y, Rgb color) {
    colors_.at(x, y) = color;
    formats_.at(x, y) = format;
  });
}

bool Surface::knows(const Rect& area) const {
  bool known = true;
  for_each_point(area, [&](int x, int y) { known = known && knows(x, y); });
  return known;
}

Mask Surface::paintable(PixelFormat format) const {
  Mask mask =
      formats_.map([own = static_cast<uint8_t>(format)](uint8_t tag) -> uint8_t { return tag == own; });
  for (int y = 0; y < mask.height(); ++y) {
    if (!std::memchr(mask.row(y), 0, mask.width())) continue;
    for (int x = 0; x < mask.width(); ++x) mask.at(x, y) = can_repaint(x, y, format);
  }
  return mask;
}

void Surface::mark_changes(const Surface& before, Mask& changes) const {
  const int width = colors_.width();
  for (int y = 0; y < colors_.height(); ++y) {
    if (same_row(colors_, before.colors_, y) && same_row(formats_, before.formats_, y)) continue;
    for (int x = 0; x < width; ++x) changes.at(x, y) |= knows(x, y) && !before.agrees(*this, x, y);
  }
}

void render(Image& image, const Marks& marks) {
  for (const Mark& mark : marks) {
    for_each_pixel(mark, image.size(), [&](int x, int y, Rgb color) { image.at(x, y) = color; });
  }
}

Marks opening_marks(const Scene& scene) {
  Marks all = scene.marks;
  for_each_played_variant(scene, first_variants(scene),
                          [&](const Marks& marks) { all.insert(all.end(), marks.begin(), marks.end()); });
  return all;
}

}  // namespace panelc
