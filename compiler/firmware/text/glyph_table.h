// The table in a widget's data, by which the runtime turns text into something to draw. It has an entry for
// each character that the widget may show:
//
//   3 bytes   the character, big-endian
//   1 byte    its advance
//   then either its code in the module's font,
//   or its bitmap's width, height, left and top, and the offset of its bits: a word, or 3 bytes if composed
//
// Any spellings (spellings.h) follow the last entry, each before any that it starts with, and end with a 0:
//
//   1 byte    the size of its UTF-8, and then that
//   1 byte    the number of entries that it stands for, and then their indexes
//
// The bitmaps come last. Their bits run on from row to row, without padding. An index is a byte, or a word in
// a table of more than 255 entries.
#pragma once

#include "compiler/firmware/compose/canvas.h"
#include "compiler/firmware/text/spellings.h"
#include "compiler/firmware/widget_data.h"

namespace panelc {

/// The runtime counts entries in 15 bits.
inline constexpr size_t kMostFieldCharacters = INT16_MAX;

inline int index_size(const LiveText& text) {
  return text.characters.size() > UINT8_MAX ? 2 : 1;
}

/// What PANELC_MAX must have for this table.
int table_flags(const LiveText& text, const Spellings& spellings);

/// The bytes of a state that remember a line.
inline int kept_line_size(const LiveText& text, int most_characters) {
  return PANELC_LINE_HEAD + most_characters * index_size(text);
}

/// How a composed widget's bitmaps hold their pixels: as few bits as will tell its alphas apart.
class BitmapCoding {
 public:
  /// `alphas` are all that it will draw, at most 16. On a character display they are codes, and take a byte
  /// each.
  BitmapCoding(const std::vector<const Grid<uint8_t>*>& alphas, const Canvas& canvas);

  /// Sets the ink and the depth, and adds the table of alphas.
  void describe(WidgetDataWriter& out, Rgb color) const;
  Bytes pack(const Grid<uint8_t>& alphas) const;

 private:
  uint8_t shown(uint8_t alpha) const;

  const Canvas& canvas_;
  Bytes levels_;
  int depth_ = 8;
};

/// The alphas of each of a text's characters, in their order.
std::vector<Grid<uint8_t>> glyph_alphas(const LiveText& text);

// These throw InputError, at `where`, for a text that the format cannot hold.

/// Also sets PANELC_PEN_Y. `baseline` is the row of the pen, and `alphas` are from glyph_alphas().
void add_composed_table(WidgetDataWriter& out, const LiveText& text, const Spellings& spellings, int baseline,
                        const std::vector<Grid<uint8_t>>& alphas, const BitmapCoding& coding,
                        const Location& where);
void add_cell_table(WidgetDataWriter& out, const LiveText& text, const Spellings& spellings,
                    const CellCodes& cells, const Location& where);
void add_code_table(WidgetDataWriter& out, const LiveText& text, const Spellings& spellings,
                    const CodeMap& codes, const Location& where);
void add_bitmap_table(WidgetDataWriter& out, const LiveText& text, const Spellings& spellings,
                      const Location& where);

}  // namespace panelc
