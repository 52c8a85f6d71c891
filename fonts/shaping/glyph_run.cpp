#include "fonts/shaping/glyph_run.h"

namespace panelc {

void GlyphRun::append(const GlyphRun& next) {
  for (PlacedGlyph placed : next.glyphs) {
    placed.offset.x += advance;
    glyphs.push_back(placed);
  }
  advance += next.advance;
}

GlyphRun plain_run(const Glyphs& glyphs, std::u32string_view text) {
  GlyphRun run;
  run.glyphs.reserve(text.size());
  for (const char32_t character : text) {
    const auto found = glyphs.find(character);
    if (found == glyphs.end()) continue;
    run.glyphs.push_back({character, {run.advance, 0}, character});
    run.advance += found->second.advance;
  }
  return run;
}

Rect run_bounds(const Glyphs& glyphs, const GlyphRun& run, Point pen) {
  Rect bounds;
  for (const PlacedGlyph& placed : run.glyphs) {
    bounds = bounds.unite(glyphs.at(placed.id).bounds(pen + placed.offset));
  }
  return bounds.empty() ? Rect{} : bounds;
}

}  // namespace panelc
