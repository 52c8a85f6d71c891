#include "fonts/specimen.h"

#include "core/base/bytes.h"

namespace panelc {
namespace {

constexpr Rgb kRule{0xD8, 0xDE, 0xE6};
constexpr Rgb kLabel{0x80, 0x8C, 0x9C};
constexpr int kColumns = 16;
constexpr int kMargin = 2;
constexpr Size kDigitSize{3, 5};

// The labels have a font of their own, since the one on show may have no digits. Each octal digit is a row of
// three pixels, from the top.
constexpr int kHexDigits[] = {075557, 026227, 071747, 071317, 055711, 074717, 074757, 071122,
                              075757, 075717, 025755, 065656, 034443, 065556, 074647, 074644};

int hex_digits_of(char32_t code) {
  if (code > 0xFFFF) return 6;
  return code > 0xFF ? 4 : 2;
}

void draw_digit(Image& sheet, Point origin, char32_t digit) {
  for_each_point(Rect::of(kDigitSize), [&](int x, int y) {
    if (kHexDigits[digit] >> (14 - 3 * y - x) & 1) sheet.at(origin + Point{x, y}) = kLabel;
  });
}

void draw_glyph(Image& sheet, const Glyph& glyph, Point pen) {
  const Rect box = glyph.bounds(pen);
  for_each_point(box.intersect(sheet.bounds()), [&](int x, int y) {
    sheet.at(x, y) = blend({0, 0, 0, glyph.alpha_at(x - box.x, y - box.y)}, sheet.at(x, y));
  });
}

std::vector<std::u32string> running_lines(const Glyphs& glyphs, int width) {
  std::vector<std::u32string> lines(1);
  for (const auto& [code, glyph] : glyphs) {
    if (text_advance(glyphs, lines.back()) + glyph.advance > width) lines.emplace_back();
    lines.back() += code;
  }
  return lines;
}

}  // namespace

Image draw_specimen(const Glyphs& glyphs) {
  // A font that is drawn as pictures has characters where a u8g font has codes.
  const char32_t last = glyphs.empty() ? 0 : glyphs.rbegin()->first;
  const int digits = hex_digits_of(last);
  Rect box{0, 0, digits * (kDigitSize.width + 1) - 1, 1};
  for (const auto& [code, glyph] : glyphs) box = box.unite(glyph.bounds()).unite({0, 0, glyph.advance, 1});
  const Size cell{box.width + 2 * kMargin, box.height + kDigitSize.height + 3 * kMargin};
  const int table_height = divide_up(count_of(glyphs), kColumns) * cell.height + kMargin;
  const auto lines = running_lines(glyphs, (kColumns - 1) * cell.width);
  Image sheet({kColumns * cell.width, table_height + count_of(lines) * (box.height + kMargin)}, kWhite);

  int index = 0;
  for (const auto& [code, glyph] : glyphs) {
    const Point corner{index % kColumns * cell.width + kMargin, index / kColumns * cell.height + kMargin};
    const Point pen = corner - box.origin();
    sheet.fill({pen.x, pen.y, glyph.advance, 1}, kRule);
    draw_glyph(sheet, glyph, pen);
    for (int place = 0; place < digits; ++place) {
      draw_digit(sheet, corner + Point{place * (kDigitSize.width + 1), box.height + kMargin},
                 code >> 4 * (digits - 1 - place) & 15);
    }
    ++index;
  }
  Point pen = Point{kMargin, table_height} - box.origin();
  for (const std::u32string& line : lines) {
    Point at = pen;
    for (const char32_t code : line) {
      draw_glyph(sheet, glyphs.at(code), at);
      at.x += glyphs.at(code).advance;
    }
    pen.y += box.height + kMargin;
  }
  return sheet;
}

}  // namespace panelc
