#include "compiler/lower/smooth/text_layers.h"

#include "fonts/formats/u8g.h"

namespace panelc {
namespace {

/// By alpha. Empty unless each level has just one.
std::map<int, Rgb> colors_of_levels(const mark::Picture& picture) {
  std::map<int, Rgb> colors;
  bool is_plain = true;
  for_each_point(picture.pixels.bounds(), [&](int x, int y) {
    const int alpha = picture.source->at(x, y).a;
    const Rgb color = picture.pixels.at(x, y);
    is_plain = is_plain && (alpha == 0 || colors.try_emplace(alpha, color).first->second == color);
  });
  if (!is_plain) colors.clear();
  return colors;
}

/// The glyph's pixels of one level, for a pen that is `shift` short of its own.
Glyph level_of(const Glyph& glyph, int alpha, Point shift) {
  Glyph level{Mask(glyph.ink.size()), 0, glyph.x_offset + shift.x, glyph.y_offset - shift.y};
  for_each_point(level.ink.bounds(),
                 [&](int x, int y) { level.ink.at(x, y) = glyph.alpha_at(x, y) == alpha; });
  return trimmed(level);
}

TextLayer layer_at(const mark::Text& text, int alpha, Rgb color) {
  const std::vector<PlacedGlyph>& run = text.run.glyphs;
  TextLayer layer{alpha, color, text.pen + Point{run.front().offset.x, 0}};
  Point pen{run.front().offset.x, 0};
  for (size_t i = 0; i < run.size(); ++i) {
    const Glyph& whole = text.glyph(run[i]);
    const int next = i + 1 < run.size() ? run[i + 1].offset.x : run[i].offset.x + whole.advance;
    Glyph& glyph = layer.glyphs.emplace_back(level_of(whole, alpha, run[i].offset - pen));
    // The pen never goes back: an accent reaches its letter by its offset.
    glyph.advance = std::max(0, next - pen.x);
    pen.x += glyph.advance;
  }
  while (layer.glyphs.back().ink.empty()) layer.glyphs.pop_back();
  return layer;
}

}  // namespace

std::vector<TextLayer> layers_of(const mark::Picture& picture) {
  const mark::Text& text = *picture.text;
  if (text.bounds() != Rect::at(picture.origin, picture.pixels.size())) return {};
  const auto fits = [](const Glyph& glyph) { return u8g_misfit(glyph, 0).empty(); };
  std::vector<TextLayer> layers;
  for (const auto& [alpha, color] : colors_of_levels(picture)) {
    layers.push_back(layer_at(text, alpha, color));
    if (!std::ranges::all_of(layers.back().glyphs, fits)) return {};
  }
  return layers;
}

}  // namespace panelc
