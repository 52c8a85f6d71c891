#include "compiler/widgets/field/code/shortcuts.h"

#include "compiler/firmware/text/glyph_table.h"

namespace panelc {
namespace {

constexpr std::string_view kFigureCharacters = "-.0123456789";

bool is_figure(const std::string& text) {
  return text.find_first_not_of(kFigureCharacters) == std::string::npos;
}

int fitting_dashes(const PlacedField& field) {
  if (field.room < 0 || !std::ranges::binary_search(field.text.characters, U'-')) return 0;
  const int advance = field.text.font->glyphs().at('-').advance;
  return advance > 0 ? std::min(field.keys.max, field.room / advance) : field.keys.max;
}

}  // namespace

Bytes numeral_section(const PlacedField& field) {
  const auto joins_numerals = [](const auto& spelling) {
    return is_figure(spelling.first) && (spelling.first.size() > 1 || spelling.first == "-");
  };
  const int dashes = fitting_dashes(field);
  if (field.keys.style.has_plus || field.keys.style.colons() > 0 || field.keys.has_ellipsis) return {};
  if (dashes == 0 || index_size(field.text) > 1 || std::ranges::any_of(field.spellings, joins_numerals))
    return {};
  Bytes section(2 * size_t{'9' - '-' + 1});
  section[PANELC_DASH_COUNT] = low_byte(dashes);
  for (const char character : kFigureCharacters) {
    const std::u32string shown = spelt_out(field.spellings, {&character, 1});
    const size_t index = shown.size() == 1 ? field.text.characters.find(shown[0]) : std::u32string::npos;
    if (index == std::u32string::npos) return {};
    const size_t place = 2 * static_cast<size_t>(character - '-');
    section[place] = static_cast<uint8_t>(index);
    section[place + 1] = low_byte(field.text.font->glyphs().at(shown[0]).advance);
  }
  return section;
}

bool respells_figures(const PlacedField& field) {
  return std::ranges::any_of(field.spellings, [](const auto& spelling) { return is_figure(spelling.first); });
}

bool suits_upright_pages(const PlacedField& field, const Rect& area, int data_size) {
  const auto stays_inside = [&](char32_t character) {
    const Glyph& glyph = field.text.font->glyphs().at(character);
    const Rect first = glyph.bounds(field.pen);
    const int last_right = first.right() + field.whole_room() - glyph.advance;
    const bool fits_rows = first.empty() || (first.y >= area.y && first.bottom() <= area.bottom());
    return fits_rows && first.x >= area.x && last_right <= area.right();
  };
  // A cursor is moved in the line as glyphs.h keeps it.
  return !field.cursor && index_size(field.text) == 1 && data_size <= UINT16_MAX &&
         fitting_dashes(field) > 0 && std::ranges::all_of(field.text.characters, stays_inside);
}

}  // namespace panelc
