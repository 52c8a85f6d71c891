// Marks drawn directly, without any device. This is the picture that every stream is checked against.
#pragma once

#include "compiler/scene/scene.h"

namespace panelc {

/// Calls visit(x, y, color) for each pixel of a mark that lies on the panel. Sprites have none yet.
template <typename Visit>
void for_each_pixel(const Mark& mark, Size panel, Visit visit) {
  if (const auto* const shape = std::get_if<mark::Shape>(&mark.content)) {
    for (const Rect& rectangle : shape->rectangles) {
      for_each_point(rectangle, [&](int x, int y) { visit(x, y, shape->color); });
    }
  } else if (const auto* const picture = std::get_if<mark::Picture>(&mark.content)) {
    for_each_point(Rect::at(picture->origin, picture->pixels.size()).intersect(Rect::of(panel)),
                   [&](int x, int y) {
                     const Point inside = Point{x, y} - picture->origin;
                     if (picture->covered.at(inside)) visit(x, y, picture->pixels.at(inside));
                   });
  } else if (const auto* const text = std::get_if<mark::Text>(&mark.content)) {
    for (const PlacedGlyph& placed : text->run.glyphs) {
      const Glyph& glyph = text->glyph(placed);
      const Rect box = glyph.bounds(text->pen + placed.offset);
      for_each_point(box.intersect(text->clip), [&](int x, int y) {
        if (glyph.ink.at(x - box.x, y - box.y)) visit(x, y, text->color);
      });
    }
  }
}

/// Around all that the mark paints, clipped.
Rect bounds_of(const Mark& mark, Size panel);

/// The line that a mark shows, even if it is smooth and has become a picture. Otherwise null.
const mark::Text* text_of(const Mark& mark);

/// Text in one of the module's own fonts, or null.
const mark::Text* builtin_text(const Mark& mark);

/// The cells that the module may wipe as it sets a text, if the font is one of its own that does so.
std::optional<Rect> wiped_area(const mark::Text& text);

/// What the compiler knows of a panel's pixels: the colour of each, and the format that it was painted in.
/// Nobody knows how a module widens one format to another, so only that format can paint it again exactly.
class Surface {
 public:
  Surface(Size size, Rgb background, PixelFormat item_format);

  /// The module's own fonts and the user's commands leave pixels that we do not know.
  void draw(const Mark& mark);
  void forget(const Rect& area) { formats_.fill(area, kUnknown); }

  const Image& colors() const { return colors_; }
  bool knows(int x, int y) const { return formats_.at(x, y) != kUnknown; }
  bool knows(const Rect& area) const;

  /// Whether commands of this format would give the pixel exactly the colour that it has.
  bool can_repaint(int x, int y, PixelFormat format) const {
    return knows(x, y) && (formats_.at(x, y) == static_cast<uint8_t>(format) || colors_.at(x, y) == kBlack);
  }

  /// Whether both surfaces are known to show the same there.
  bool agrees(const Surface& other, int x, int y) const {
    return knows(x, y) && colors_.at(x, y) == other.colors_.at(x, y) &&
           other.can_repaint(x, y, static_cast<PixelFormat>(formats_.at(x, y)));
  }

  /// can_repaint() for every pixel.
  Mask paintable(PixelFormat format) const;

  /// Sets `changes` wherever this surface is known and `before` does not agree with it.
  void mark_changes(const Surface& before, Mask& changes) const;

  PixelFormat format_of(const Mark& mark) const;

 private:
  static constexpr uint8_t kUnknown = 0xFF;
  Image colors_;
  Grid<uint8_t> formats_;
  PixelFormat item_format_;
};

/// Paints marks as they will look, with the module's own fonts in their look-alikes.
void render(Image& image, const Marks& marks);

/// The scene's marks, then the first variant of each widget that is not composed.
Marks opening_marks(const Scene& scene);

}  // namespace panelc
