#include "fonts/font.h"

namespace panelc {

Glyph trimmed(const Glyph& glyph) {
  const bool is_smooth = !glyph.coverage.empty();
  const auto is_touched = [](uint8_t covered) -> uint8_t { return covered > 0; };
  const Rect used = is_smooth ? ink_bounds(glyph.coverage.map(is_touched)) : ink_bounds(glyph.ink);
  if (used.empty()) return {.advance = glyph.advance};
  return {glyph.ink.crop(used), glyph.advance, glyph.x_offset + used.x,
          glyph.y_offset + glyph.ink.height() - used.bottom(),
          is_smooth ? glyph.coverage.crop(used) : Grid<uint8_t>{}};
}

int text_advance(const Glyphs& glyphs, std::u32string_view text) {
  int advance = 0;
  for (const char32_t character : text) {
    if (const auto found = glyphs.find(character); found != glyphs.end()) advance += found->second.advance;
  }
  return advance;
}

Rect glyph_bounds(const Glyphs& glyphs) {
  Rect bounds;
  for (const auto& [code, glyph] : glyphs) bounds = bounds.unite(glyph.bounds());
  return bounds.empty() ? Rect{} : bounds;
}

Rect text_bounds(const Glyphs& glyphs, std::u32string_view text, Point pen) {
  Rect bounds;
  for (const char32_t character : text) {
    const auto found = glyphs.find(character);
    if (found == glyphs.end()) continue;
    bounds = bounds.unite(found->second.bounds(pen));
    pen.x += found->second.advance;
  }
  return bounds.empty() ? Rect{} : bounds;
}

}  // namespace panelc
