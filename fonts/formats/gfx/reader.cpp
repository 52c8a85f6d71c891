// Reads GFX fonts from the definitions of a C file.
#include "core/text/strings.h"
#include "fonts/formats/gfx/gfx.h"

namespace panelc {
namespace {
namespace gfx {

constexpr int kGlyphMembers = 6;
constexpr size_t kFontMembers = 5;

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
  return trimmed({ink, glyph.advance, glyph.x, kGfxCursorLift - glyph.y - glyph.height});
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
