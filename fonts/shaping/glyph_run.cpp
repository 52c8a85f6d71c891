#include "fonts/shaping/glyph_run.h"

namespace panelc {
namespace {

/// What the run has within `box`, as a glyph whose pen is the run's.
Glyph drawn_within(const Glyphs& glyphs, const GlyphRun& run, const Rect& box) {
  const auto is_smooth = [&](const PlacedGlyph& placed) { return !glyphs.at(placed.id).coverage.empty(); };
  Grid<uint8_t> coverage(box.size());
  for (const PlacedGlyph& placed : run.glyphs) {
    const Glyph& glyph = glyphs.at(placed.id);
    const Rect own = glyph.bounds(placed.offset);
    for_each_point(own.intersect(box), [&](int x, int y) {
      const Point inside = Point{x, y} - own.origin();
      const int covered = glyph.coverage.empty() ? 255 * glyph.ink.at(inside) : glyph.coverage.at(inside);
      uint8_t& most = coverage.at(Point{x, y} - box.origin());
      most = std::max(most, static_cast<uint8_t>(covered));
    });
  }
  Glyph drawn{coverage.map([](uint8_t covered) -> uint8_t { return covered >= 128; }), 0, box.x,
              -box.bottom()};
  if (std::ranges::any_of(run.glyphs, is_smooth)) drawn.coverage = std::move(coverage);
  return trimmed(drawn);
}

}  // namespace

void GlyphRun::append(const GlyphRun& next, int gap) {
  if (!glyphs.empty() && !next.glyphs.empty()) advance += gap;
  for (PlacedGlyph placed : next.glyphs) {
    placed.offset.x += advance;
    glyphs.push_back(placed);
  }
  advance += next.advance;
}

GlyphRun plain_run(const Glyphs& glyphs, std::u32string_view text, int letter_spacing) {
  GlyphRun run;
  run.glyphs.reserve(text.size());
  for (const char32_t character : text) {
    const auto found = glyphs.find(character);
    if (found == glyphs.end()) continue;
    if (!run.glyphs.empty()) run.advance += letter_spacing;
    run.glyphs.push_back({character, {run.advance, 0}, character});
    run.advance += found->second.advance;
  }
  return run;
}

std::vector<Glyph> cut_into_glyphs(const Glyphs& glyphs, const GlyphRun& run, int widest) {
  const Rect ink = run_bounds(glyphs, run);
  std::vector<Glyph> strips;
  for (int pen = 0; pen < run.advance; pen += widest) {
    const int advance = std::min(widest, run.advance - pen);
    // Ink that hangs over an end of the run goes with the strip at that end.
    const int left = pen == 0 ? std::min(0, ink.x) : pen;
    const int right = pen + advance == run.advance ? std::max(run.advance, ink.right()) : pen + advance;
    Glyph& strip = strips.emplace_back(drawn_within(glyphs, run, {left, ink.y, right - left, ink.height}));
    strip.advance = advance;
    if (!strip.ink.empty()) strip.x_offset -= pen;
  }
  return strips;
}

Rect run_bounds(const Glyphs& glyphs, const GlyphRun& run, Point pen) {
  Rect bounds;
  for (const PlacedGlyph& placed : run.glyphs) {
    bounds = bounds.unite(glyphs.at(placed.id).bounds(pen + placed.offset));
  }
  return bounds.empty() ? Rect{} : bounds;
}

}  // namespace panelc
