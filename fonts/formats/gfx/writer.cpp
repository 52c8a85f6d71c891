// Makes GFX fonts, and writes them as C.
#include "core/text/strings.h"
#include "fonts/formats/gfx/gfx.h"

namespace panelc {
namespace {
namespace gfx {

constexpr size_t kMostBitmapBytes = 65536;

GfxGlyph glyph_of(char32_t code, const Glyph& glyph) {
  const Rect box = glyph.ink.empty() ? Rect{} : glyph.bounds({0, kGfxCursorLift});
  // TFT_eSPI also keeps the rows above and below the cursor in signed bytes.
  require_within(code,
                 {{"a width", box.width, 0, 255},
                  {"a height", box.height, 0, 255},
                  {"an advance", glyph.advance, 0, 255},
                  {"an x offset", box.x, -128, 127},
                  {"an ascent", kGfxCursorLift - box.y, -126, 128, "move it with --baseline-shift"},
                  {"a descent", box.bottom() - kGfxCursorLift, -127, 126, "move it with --baseline-shift"}});
  return {0, box.width, box.height, glyph.advance, box.x, box.y};
}

/// TFT_eSPI finds the top and the bottom of a line from all glyphs but the last.
bool last_glyph_sticks_out(const GfxFont& font) {
  int top = 0;
  int bottom = 0;
  for (const GfxGlyph& glyph : std::span(font.glyphs).first(font.glyphs.size() - 1)) {
    top = std::min(top, glyph.y);
    bottom = std::max(bottom, glyph.y + glyph.height);
  }
  const GfxGlyph& last = font.glyphs.back();
  return last.y < top || last.y + last.height > bottom;
}

std::string glyph_rows(const GfxFont& font) {
  std::string rows;
  int code = font.first;
  for (const GfxGlyph& glyph : font.glyphs) {
    rows += fmt::format("  {{{}, {}, {}, {}, {}, {}}}, /* 0x{:02X} */\n", glyph.offset, glyph.width,
                        glyph.height, glyph.advance, glyph.x, glyph.y, code++);
  }
  return rows;
}

}  // namespace gfx
}  // namespace

GfxFont make_gfx(const Glyphs& glyphs, const LineMetrics& line) {
  GfxFont font{.first = static_cast<int>(glyphs.begin()->first), .line_height = line.height()};
  BitmapPool pool;
  for (const auto& [code, glyph] : glyphs) {
    font.glyphs.resize(code - glyphs.begin()->first);
    font.glyphs.push_back(gfx::glyph_of(code, glyph));
    font.glyphs.back().offset = static_cast<int>(pool.add(pack_cells(glyph.ink, 1)));
  }
  font.bitmaps = pool.bytes();
  if (font.bitmaps.size() > gfx::kMostBitmapBytes) {
    throw MisfitError(std::nullopt, fmt::format("its bitmaps take {} bytes (limit {})", font.bitmaps.size(),
                                                gfx::kMostBitmapBytes));
  }
  if (font.line_height < 0 || font.line_height > 255) {
    throw MisfitError(std::nullopt,
                      fmt::format("its lines are {} pixels apart (limit 255)", font.line_height));
  }
  const bool has_next_code = font.last() != 0xFF && font.last() != 0xFFFF;
  if (has_next_code && gfx::last_glyph_sticks_out(font)) font.glyphs.emplace_back();
  return font;
}

size_t byte_size(const GfxFont& font) {
  constexpr size_t kFontSize = 16;
  const size_t glyph_size = font.last() > 0xFF ? 12 : 8;
  return font.bitmaps.size() + font.glyphs.size() * glyph_size + kFontSize;
}

std::string to_c(const GfxFont& font, const DataHeader& header, const DataHeader& for_tft_espi) {
  std::string text = c_header_start(header) + std::string(c_array_macro());
  if (header.lists == for_tft_espi.lists) {
    text += c_macros(header) + '\n';
  } else {
    text +=
        fmt::format("#ifdef _TFT_eSPIH_\n{}#else\n{}#endif\n\n", c_macros(for_tft_espi), c_macros(header));
  }
  if (font.last() > 0xFF) {
    text += fmt::format(
        "#if defined(_ADAFRUIT_GFX_H) && !defined(_TFT_eSPIH_)\n#error \"{} has codes above 255, which "
        "Adafruit GFX cannot print. Convert it without --unicode.\"\n#endif\n\n",
        header.name);
  }
  text += c_byte_array(header.name + "Bitmaps", font.bitmaps);
  return text +
         fmt::format(
             "\nstatic const GFXglyph {0}Glyphs[{1}] PANELC_ARRAY = {{\n{2}}};\n\n"
             "static const GFXfont {0} PANELC_ARRAY = {{\n"
             "  (uint8_t *){0}Bitmaps, (GFXglyph *){0}Glyphs, 0x{3:02X}, 0x{4:02X}, {5}\n}};\n\n#endif\n",
             header.name, font.glyphs.size(), gfx::glyph_rows(font), font.first, font.last(),
             font.line_height);
}

}  // namespace panelc
