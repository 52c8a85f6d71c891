#include "compiler/firmware/text/glyph_table.h"

#include "compiler/scene/compose/paint_order.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

// An entry has unsigned bytes for sizes, and signed ones for offsets.
constexpr int kLargestGlyph = UINT8_MAX;
constexpr int kFarthestFromPen = INT8_MAX;
constexpr int kSignedTop = -kFarthestFromPen;

/// Names the limit that the font passes by most, so that one change will do. Rows count from `top`, which is
/// then 0 in an entry.
void refuse_large_glyphs(const LiveText& text, int top, const Location& where) {
  struct Excess {
    int size = 0;
    int limit = 1;
    std::string problem;
  } worst;
  for (const char32_t character : text.characters) {
    const Glyph& glyph = text.font->glyphs().at(character);
    const Rect box = glyph.bounds();
    const auto weigh = [&](int size, int limit, fmt::format_string<std::string, int&> problem) {
      if (size <= limit || size * worst.limit <= worst.size * limit) return;
      worst = {size, limit, fmt::format(problem, describe(character), size)};
    };
    if (glyph.advance < 0) {
      throw InputError(where, "{} moves the pen backwards; leave it out of 'chars'", describe(character));
    }
    weigh(std::max(box.width, glyph.advance), kLargestGlyph, "{} is {} pixels wide");
    if (box.empty()) continue;
    weigh(std::abs(box.x), kFarthestFromPen, "{} starts {} pixels from its place in the line");
    if (box.y < top) weigh(-box.y, kFarthestFromPen, "{} rises {} pixels above the baseline");
    weigh(box.bottom() - top, kLargestGlyph, "the characters, down to the foot of {}, are {} pixels high");
  }
  if (worst.problem.empty()) return;
  throw InputError(
      where, "in '{}', {}, and the limit for a text that firmware sets is {}; make the font {}% smaller",
      text.font->name, worst.problem, worst.limit,
      divide_up(100 * (worst.size + 1 - worst.limit), worst.size));
}

/// Sets the words that describe the entries, and returns those. `add_rest` appends what follows each advance.
template <typename AddRest>
Bytes table_entries(WidgetDataWriter& out, const LiveText& text, int stride, int top, const Location& where,
                    AddRest add_rest) {
  if (text.characters.size() > kMostFieldCharacters) {
    throw InputError(where, "the field has {} characters, and the limit is {}; narrow its 'chars'",
                     text.characters.size(), kMostFieldCharacters);
  }
  refuse_large_glyphs(text, top, where);
  Bytes table;
  for (const char32_t character : text.characters) {
    const Glyph& glyph = text.font->glyphs().at(character);
    append_big_endian(table, character, 3);
    table.push_back(low_byte(glyph.advance));
    add_rest(character, glyph, table);
  }
  out.set(PANELC_COUNT, count_of(text.characters));
  out.set(PANELC_STRIDE, stride);
  return table;
}

Bytes spelling_list(const Spellings& spellings, const LiveText& text) {
  Bytes list;
  // Backwards, a text comes before any that it starts with.
  for (auto entry = spellings.rbegin(); entry != spellings.rend(); ++entry) {
    const auto& [utf8, meaning] = *entry;
    list.push_back(low_byte(count_of(utf8)));
    append(list, utf8);
    list.push_back(low_byte(count_of(meaning)));
    for (const char32_t character : meaning) {
      append_big_endian(list, static_cast<int64_t>(text.characters.find(character)), index_size(text));
    }
  }
  if (!list.empty()) list.push_back(0);
  return list;
}

}  // namespace

int table_flags(const LiveText& text, const Spellings& spellings) {
  return (spellings.empty() ? 0 : PANELC_HAS_SPELLINGS) | (index_size(text) == 2 ? PANELC_WIDE : 0);
}

BitmapCoding::BitmapCoding(const std::vector<const Grid<uint8_t>*>& alphas, const Canvas& canvas)
    : canvas_(canvas) {
  if (canvas.cells()) return;
  std::array<bool, 256> is_used{true};
  for (const Grid<uint8_t>* const grid : alphas) {
    for (const uint8_t alpha : *grid) is_used[shown(alpha)] = true;
  }
  for (int alpha = 0; alpha < count_of(is_used); ++alpha) {
    if (is_used[alpha]) levels_.push_back(low_byte(alpha));
  }
  if (levels_.size() > 16) throw InternalError("a widget's glyphs have {} levels", levels_.size());
  for (depth_ = 1; 1 << depth_ < count_of(levels_);) depth_ *= 2;
}

uint8_t BitmapCoding::shown(uint8_t alpha) const {
  if (canvas_.blends()) return alpha;
  return alpha >= 128 ? UINT8_MAX : 0;
}

void BitmapCoding::describe(WidgetDataWriter& out, Rgb color) const {
  out.set(PANELC_DEPTH, depth_);
  if (canvas_.cells()) return;
  out.set_ink(canvas_.value_of(color));
  out.add(PANELC_ERASE, levels_);
}

Bytes BitmapCoding::pack(const Grid<uint8_t>& alphas) const {
  if (canvas_.cells()) return {alphas.begin(), alphas.end()};
  Bytes bits;
  int free = 0;
  for (const uint8_t alpha : alphas) {
    if (free == 0) bits.push_back(0);
    free = (free + 8 - depth_) % 8;
    bits.back() |= low_byte((std::ranges::lower_bound(levels_, shown(alpha)) - levels_.begin()) << free);
  }
  return bits;
}

std::vector<Grid<uint8_t>> glyph_alphas(const LiveText& text) {
  std::vector<Grid<uint8_t>> all;
  for (const char32_t character : text.characters) {
    const Glyph& glyph = text.font->glyphs().at(character);
    Grid<uint8_t>& alphas = all.emplace_back(glyph.ink.size());
    for_each_point(alphas.bounds(), [&](int x, int y) { alphas.at(x, y) = alpha_at(glyph, {x, y}); });
  }
  return all;
}

void add_composed_table(WidgetDataWriter& out, const LiveText& text, const Spellings& spellings, int baseline,
                        const std::vector<Grid<uint8_t>>& alphas, const BitmapCoding& coding,
                        const Location& where) {
  Rect ink;
  for (const char32_t character : text.characters)
    ink = ink.unite(text.font->glyphs().at(character).bounds());
  out.set(PANELC_PEN_Y, baseline + ink.y);
  const Bytes list = spelling_list(spellings, text);
  const int first_bitmap = out.size() + PANELC_COMPOSED_STRIDE * count_of(text.characters) + count_of(list);
  Bytes bitmaps;
  auto next = alphas.begin();
  const auto add_bitmap = [&](char32_t, const Glyph& glyph, Bytes& table) {
    const Rect box = glyph.bounds();
    for (const int value : {box.width, box.height, box.x, box.y - ink.y}) table.push_back(low_byte(value));
    append_big_endian(table, first_bitmap + count_of(bitmaps), 3);
    append(bitmaps, coding.pack(*next++));
  };
  Bytes table = table_entries(out, text, PANELC_COMPOSED_STRIDE, ink.y, where, add_bitmap);
  if (first_bitmap + count_of(bitmaps) >= 1 << 24) {
    throw InputError(where, "the glyphs take over 16 MB; use fewer 'chars' or a smaller font");
  }
  append(table, list);
  append(table, bitmaps);
  out.add(PANELC_TABLE, table);
}

void add_cell_table(WidgetDataWriter& out, const LiveText& text, const Spellings& spellings,
                    const CellCodes& cells, const Location& where) {
  CodeMap codes;
  for (const char32_t character : text.characters) codes[character] = cells.of(character);
  add_code_table(out, text, spellings, codes, where);
}

void add_code_table(WidgetDataWriter& out, const LiveText& text, const Spellings& spellings,
                    const CodeMap& codes, const Location& where) {
  const auto add_code = [&](char32_t character, const Glyph&, Bytes& table) {
    table.push_back(codes.at(character));
  };
  Bytes table = table_entries(out, text, PANELC_CODE + 1, kSignedTop, where, add_code);
  append(table, spelling_list(spellings, text));
  out.add(PANELC_TABLE, table);
}

void add_bitmap_table(WidgetDataWriter& out, const LiveText& text, const Spellings& spellings,
                      const Location& where) {
  constexpr int kStride = PANELC_GLYPH_BITS + 2;
  const Bytes list = spelling_list(spellings, text);
  const int first_bitmap = out.size() + kStride * count_of(text.characters) + count_of(list);
  Bytes bitmaps;
  const auto add_bitmap = [&](char32_t, const Glyph& glyph, Bytes& table) {
    const Rect box = glyph.bounds();
    for (const int value : {box.width, box.height, box.x, box.y}) table.push_back(low_byte(value));
    append_big_endian(table, first_bitmap + count_of(bitmaps), 2);
    Mask line({box.area(), 1});
    std::ranges::copy(glyph.ink, line.begin());
    append(bitmaps, pack_mask(line));
  };
  Bytes table = table_entries(out, text, kStride, kSignedTop, where, add_bitmap);
  append(table, list);
  append(table, bitmaps);
  out.add(PANELC_TABLE, table);
}

}  // namespace panelc
