#include "fonts/formats/lvgl/lvgl_font.h"

#include <utility>

#include "fonts/formats/lvgl/bitmaps.h"

namespace panelc {
namespace {
namespace lvgl {

constexpr size_t kMostGlyphs = 65535;

// LVGL 8 keeps coordinates in 16 bits, of which the top three are flags.
constexpr int kFarthest = 8191;

bool fits_usual_descriptor(const LvglGlyph& glyph) {
  return glyph.offset < 1 << 20 && glyph.advance <= 255 && glyph.size.width <= 255 &&
         glyph.size.height <= 255 && std::in_range<int8_t>(glyph.x_offset) &&
         std::in_range<int8_t>(glyph.y_offset);
}

bool is_large(const LvglFont& font) {
  return !std::ranges::all_of(font.glyphs, fits_usual_descriptor);
}

/// LVGL cuts off ink that passes the line.
LineMetrics line_around(const Glyphs& glyphs, const LineMetrics& line) {
  const Rect box = glyph_bounds(glyphs);
  const LineMetrics around{std::max(line.ascent, -box.y), std::max(line.descent, box.bottom())};
  if (around.height() > kFarthest) {
    throw MisfitError(std::nullopt,
                      fmt::format("its lines are {} pixels high (limit {})", around.height(), kFarthest));
  }
  return around;
}

/// A font without the letter goes by all its ink, so that trimming cuts none of that off.
int height_of(char32_t letter, const Glyphs& glyphs) {
  const auto found = glyphs.find(letter);
  return std::max(0, -(found == glyphs.end() ? glyph_bounds(glyphs) : found->second.bounds()).y);
}

GlyphKerning by_glyph(const KerningPairs& pairs, const std::vector<LvglGlyph>& glyphs) {
  const auto index_of = [&](char32_t code) {
    return static_cast<int>(std::ranges::lower_bound(glyphs, code, {}, &LvglGlyph::code) - glyphs.begin());
  };
  GlyphKerning kerning;
  for (const auto& [codes, pixels] : pairs) {
    const int left = index_of(codes.first);
    // LVGL's pen cannot step back.
    const int value = std::max(pixels, -glyphs[left].advance);
    require_within(codes.first, {{"a kerning", value, -kFarthest, kFarthest}});
    if (value != 0) kerning[{left + 1, index_of(codes.second) + 1}] = value;
  }
  return kerning;
}

}  // namespace lvgl
}  // namespace

LvglFont make_lvgl(const Glyphs& glyphs, const LineMetrics& line, const KerningPairs& pairs, int bits) {
  if (glyphs.size() > lvgl::kMostGlyphs) {
    throw InputError("{} characters are chosen, and an LVGL font holds {}; split them over two fonts",
                     glyphs.size(), lvgl::kMostGlyphs);
  }
  LvglFont font{bits, lvgl::line_around(glyphs, line), lvgl::height_of('H', glyphs),
                lvgl::height_of('x', glyphs)};
  BitmapPool pool;
  std::vector<char32_t> codes;
  for (const auto& [code, glyph] : glyphs) {
    require_within(code, {{"a width", glyph.ink.width(), 0, lvgl::kFarthest},
                          {"an advance", glyph.advance, 0, lvgl::kFarthest},
                          {"an x offset", glyph.x_offset, -lvgl::kFarthest, lvgl::kFarthest},
                          {"a y offset", glyph.y_offset, -lvgl::kFarthest, lvgl::kFarthest}});
    font.glyphs.push_back({code, pool.add(lvgl_bitmap(glyph, bits)), glyph.advance, glyph.ink.size(),
                           glyph.x_offset, glyph.y_offset});
    codes.push_back(code);
  }
  font.bitmaps = pool.bytes();
  // The decompressor reads a byte ahead.
  if (lvgl_compresses(bits)) font.bitmaps.push_back(0);
  font.maps = lvgl_maps(codes);
  const GlyphKerning kerning = lvgl::by_glyph(pairs, font.glyphs);
  if (!kerning.empty()) font.kerning = lvgl_kerning(kerning, count_of(glyphs));
  return font;
}

std::vector<std::string> settings_for(const LvglFont& font) {
  std::vector<std::string> settings;
  if (lvgl_compresses(font.bits)) settings.emplace_back("LV_USE_FONT_COMPRESSED");
  if (lvgl::is_large(font)) settings.emplace_back("LV_FONT_FMT_TXT_LARGE");
  return settings;
}

size_t byte_size(const LvglFont& font) {
  constexpr size_t kMapSize = 20;
  size_t size = font.bitmaps.size() + (font.glyphs.size() + 1) * (lvgl::is_large(font) ? 16 : 8);
  for (const LvglMap& map : font.maps) size += kMapSize + 2 * map.offsets.size();
  return size + (font.kerning ? font.kerning->byte_size() : 0);
}

}  // namespace panelc
