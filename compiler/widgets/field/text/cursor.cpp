#include "compiler/widgets/field/text/cursor.h"

#include "core/text/unicode.h"

namespace panelc {
namespace {

// The ten codes from here are no characters, so no text has them.
constexpr char32_t kFirstMarkedCell = 0xFDD0;

/// From the baseline. It keeps within the line where that has room.
Rect underline_rows(const Rect& digits, const LineMetrics& line) {
  const int thickness = std::max(1, (digits.height + 3) / 8);
  const int gap = std::clamp(line.descent - digits.bottom() - thickness, 0, divide_up(thickness, 2));
  return {0, digits.bottom() + gap, 1, thickness};
}

Rect inverted_rows(const Rect& digits, const LineMetrics& line) {
  const int margin = std::max(1, digits.height / 8);
  return Rect{0, digits.y - margin, 1, digits.height + 2 * margin}
      .intersect({0, -line.ascent, 1, line.height()})
      .unite({0, digits.y, 1, digits.height});
}

/// With ink and paper changing places in `box`.
Glyph inverted_within(const Glyph& glyph, const Rect& box) {
  const Rect own = glyph.bounds();
  const Rect whole = own.unite(box);
  Grid<uint8_t> alphas(whole.size());
  for_each_point(whole, [&](int x, int y) {
    const uint8_t alpha = own.contains(Point{x, y}) ? glyph.alpha_at(x - own.x, y - own.y) : 0;
    alphas.at(x - whole.x, y - whole.y) = box.contains(Point{x, y}) ? low_byte(UINT8_MAX - alpha) : alpha;
  });
  Glyph marked{alphas.map([](uint8_t alpha) -> uint8_t { return alpha >= 128; }), glyph.advance, whole.x,
               -whole.bottom()};
  if (!glyph.coverage.empty()) marked.coverage = std::move(alphas);
  return marked;
}

std::u32string marked_glyphs(CursorKind kind, const std::u32string& digits, const Rect& ink,
                             SceneFont& font) {
  const bool inverts = kind == CursorKind::kInvert;
  const Rect rows = inverts ? inverted_rows(ink, font.line) : underline_rows(ink, font.line);
  // A digit that touches the edge of its box would run into the paper around it.
  const int left = inverts ? std::min(0, ink.x - 1) : 0;
  std::u32string marked;
  for (const char32_t digit : digits) {
    const Glyph& glyph = font.glyphs().at(digit);
    marked += font.typeface->adopt(inverted_within(glyph, {left, rows.y, glyph.advance - left, rows.height}));
  }
  return marked;
}

/// Throws InputError.
Mask marked_cell(CursorKind kind, char32_t digit) {
  std::optional<Mask> dots = dot_matrix_shape(digit);
  if (!dots) throw InputError("no 5x8 shape was found for {}; install xfonts-base", describe(digit));
  if (kind == CursorKind::kInvert) return dots->map([](uint8_t dot) -> uint8_t { return !dot; });
  dots->fill({0, kDotMatrix.height - 1, kDotMatrix.width, 1}, 1);
  return *dots;
}

/// Throws InputError.
FieldCursor cursor_on(CursorKind kind, const std::u32string& digits, const Medium& medium, SceneFont& font) {
  Rect ink;
  for (const char32_t digit : digits) {
    if (!font.load(digit))
      throw InputError("a cursor needs all ten digits; use a font that has {}", describe(digit));
    ink = ink.unite(font.glyphs().at(digit).bounds());
  }
  if (font.typeface) return {FieldCursor::kGlyphs, digits, marked_glyphs(kind, digits, ink, font)};
  if (!medium.has_fonts()) {
    FieldCursor cursor{FieldCursor::kCustomCharacter, digits};
    for (const char32_t digit : digits) {
      cursor.marked += kFirstMarkedCell + static_cast<char32_t>(cursor.marked.size());
      font.load(cursor.marked.back());
      cursor.dots.push_back(marked_cell(kind, digit));
    }
    return cursor;
  }
  if (kind == CursorKind::kInvert) {
    throw InputError(
        "the module's own font cannot be inverted; use 'underline', or a font with a 'file' or 'family'");
  }
  const int lowest = std::min(underline_rows(ink, font.line).y, font.line.descent - 1);
  return {.way = FieldCursor::kFill, .digits = digits, .underline = {0, lowest, 1, 1}};
}

}  // namespace

FieldCursor make_cursor(const FieldKeys& keys, const Spellings& digits, SceneBuilder& builder,
                        SceneFont& font) {
  FieldCursor cursor;
  if (keys.cursor == CursorKind::kNone) return cursor;
  builder.diagnostics().attempt(keys.name.where, [&] {
    cursor = cursor_on(keys.cursor, spelt_out(digits, "0123456789"), builder.medium(), font);
  });
  return cursor;
}

}  // namespace panelc
