#include "compiler/widgets/field/field_table.h"

#include "core/text/unicode.h"

namespace panelc {
namespace {

/// Sizes are unsigned bytes, and offsets are signed ones.
bool fits_an_entry(const Glyph& glyph) {
  const Rect box = glyph.bounds();
  return glyph.advance >= 0 && glyph.advance <= 255 && Rect{-127, -127, 382, 255}.contains(box) &&
         box.width <= 255 && box.x <= 127;
}

/// Sets the words that describe the entries, and returns those. `add_rest` appends what follows each advance.
template <typename AddRest>
Bytes table_entries(WidgetDataWriter& out, const LiveText& text, int stride, const Location& where,
                    AddRest add_rest) {
  if (text.characters.size() > kMostFieldCharacters) {
    throw InputError(where, "the field has {} characters, and the limit is {}; narrow its 'chars'",
                     text.characters.size(), kMostFieldCharacters);
  }
  Bytes table;
  for (const char32_t character : text.characters) {
    const Glyph& glyph = text.font->glyphs().at(character);
    if (!fits_an_entry(glyph)) {
      throw InputError(where, "{} is too large for a field, at {}; use a smaller font", describe(character),
                       to_string(glyph.bounds().size()));
    }
    append_big_endian(table, character, 3);
    table.push_back(low_byte(glyph.advance));
    add_rest(character, glyph, table);
  }
  out.set(PANELC_COUNT, count_of(text.characters));
  out.set(PANELC_STRIDE, stride);
  return table;
}

Bytes spelling_list(const Spellings& spellings, const std::u32string& characters) {
  Bytes list;
  // Backwards, a text comes before any that it starts with.
  for (auto entry = spellings.rbegin(); entry != spellings.rend(); ++entry) {
    const auto& [utf8, meaning] = *entry;
    list.push_back(low_byte(count_of(utf8)));
    append(list, utf8);
    list.push_back(low_byte(count_of(meaning)));
    for (const char32_t character : meaning) list.push_back(static_cast<uint8_t>(characters.find(character)));
  }
  if (!list.empty()) list.push_back(0);
  return list;
}

}  // namespace

void add_code_table(WidgetDataWriter& out, const LiveText& text, const Spellings& spellings,
                    const CodeMap& codes, const Location& where) {
  const auto add_code = [&](char32_t character, const Glyph&, Bytes& table) {
    table.push_back(codes.at(character));
  };
  Bytes table = table_entries(out, text, PANELC_CODE + 1, where, add_code);
  append(table, spelling_list(spellings, text.characters));
  out.add(PANELC_TABLE, table);
}

void add_bitmap_table(WidgetDataWriter& out, const LiveText& text, const Spellings& spellings,
                      const Location& where) {
  constexpr int kStride = PANELC_GLYPH_BITS + 2;
  const Bytes list = spelling_list(spellings, text.characters);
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
  Bytes table = table_entries(out, text, kStride, where, add_bitmap);
  append(table, list);
  append(table, bitmaps);
  out.add(PANELC_TABLE, table);
}

}  // namespace panelc
