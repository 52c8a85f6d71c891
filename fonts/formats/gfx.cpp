#include "fonts/formats/gfx.h"

#include "core/text/strings.h"

namespace panelc {
namespace {
namespace gfx {

constexpr size_t kMostBitmapBytes = 65536;
constexpr int kGlyphMembers = 6;
constexpr size_t kFontMembers = 5;

/// How far the cursor's row lies above the baseline.
constexpr int kCursorLift = 1;

GfxGlyph glyph_of(char32_t code, const Glyph& glyph) {
  const Rect box = glyph.ink.empty() ? Rect{} : glyph.bounds({0, kCursorLift});
  // TFT_eSPI also keeps the rows above and below the cursor in signed bytes.
  require_within(code,
                 {{"a width", box.width, 0, 255},
                  {"a height", box.height, 0, 255},
                  {"an advance", glyph.advance, 0, 255},
                  {"an x offset", box.x, -128, 127},
                  {"an ascent", kCursorLift - box.y, -126, 128, "move it with --baseline-shift"},
                  {"a descent", box.bottom() - kCursorLift, -127, 126, "move it with --baseline-shift"}});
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

/// The array that a value such as "(uint8_t *)SansBitmaps" points to.
const CDefinition& array_named_by(const CValue& value, std::span<const CDefinition> all) {
  for (const CDefinition& definition : all) {
    if (std::ranges::count(value, definition.name) > 0) return definition;
  }
  throw InputError("the GFXfont points to {}, which is not in the file; give a file with all of the font",
                   value.back().substr(0, 80));
}

int number_in(const CValue& value, std::string_view name, int min, int max) {
  const int64_t number = read_c_number(value);
  if (number < min || number > max) {
    throw InputError("the GFX font has {} of {} (limit {} to {}); convert it again from its source", name,
                     number, min, max);
  }
  return static_cast<int>(number);
}

GfxGlyph read_members(std::span<const CValue> values) {
  return {number_in(values[0], "an offset", 0, INT32_MAX), number_in(values[1], "a width", 0, 255),
          number_in(values[2], "a height", 0, 255),        number_in(values[3], "an advance", 0, 255),
          number_in(values[4], "an x offset", -128, 127),  number_in(values[5], "a y offset", -128, 127)};
}

[[noreturn]] void fail_too_short(const CDefinition& array, int code) {
  if (array.is_interrupted) {
    throw InputError("{} has a preprocessor line before code {}; remove the line, and what it switches off",
                     array.name, code);
  }
  throw InputError("{} ends before code {} of the GFX font; copy all of it again", array.name, code);
}

Glyph unpacked(const GfxGlyph& glyph, ByteView bitmap) {
  Mask ink({glyph.width, glyph.height});
  size_t bit = 0;
  for (uint8_t& pixel : ink) {
    pixel = bitmap[bit / 8] >> (7 - bit % 8) & 1;
    ++bit;
  }
  return trimmed({ink, glyph.advance, glyph.x, kCursorLift - glyph.y - glyph.height});
}

/// The format has only the distance between lines. What the ink leaves of that is shared out above and below.
LineMetrics line_of(const Glyphs& glyphs, int line_height) {
  const Rect box = glyph_bounds(glyphs);
  const LineMetrics ink{std::max(0, -box.y), std::max(0, box.bottom())};
  const int spare = std::max(0, line_height - ink.height());
  return {ink.ascent + spare / 2, ink.descent + spare - spare / 2};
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

BitmapFont read_gfx(const CDefinition& font, std::span<const CDefinition> all) {
  const std::vector<CValue> members = values_of(font);
  if (members.size() != gfx::kFontMembers) {
    throw InputError("the GFXfont {} has {}; give one with the {} of Adafruit GFX", font.name,
                     counted(count_of(members), "member"), gfx::kFontMembers);
  }
  const CDefinition& bitmap_array = gfx::array_named_by(members[0], all);
  const CDefinition& glyph_array = gfx::array_named_by(members[1], all);
  const int first = gfx::number_in(members[2], "a first code", 0, 0xFFFF);
  const int last = gfx::number_in(members[3], "a last code", first, 0xFFFF);
  const Bytes bitmaps = bytes_of(bitmap_array);
  const std::vector<CValue> values = values_of(glyph_array);
  Glyphs glyphs;
  int64_t pixels = 0;
  for (int code = first; code <= last; ++code) {
    const int at = (code - first) * gfx::kGlyphMembers;
    if (at + gfx::kGlyphMembers > count_of(values)) gfx::fail_too_short(glyph_array, code);
    const GfxGlyph glyph = gfx::read_members(std::span(values).subspan(at));
    const int size = divide_up(glyph.width * glyph.height, 8);
    if (size == 0 && glyph.advance == 0) continue;
    if (size > 0 && glyph.offset > count_of(bitmaps) - size) gfx::fail_too_short(bitmap_array, code);
    count_pixels({glyph.width, glyph.height}, pixels);
    glyphs[code] = gfx::unpacked(glyph, ByteView(bitmaps).subspan(size == 0 ? 0 : glyph.offset));
  }
  const LineMetrics line = gfx::line_of(glyphs, gfx::number_in(members[4], "a line height", 0, 255));
  return {std::move(glyphs), line};
}

}  // namespace panelc
