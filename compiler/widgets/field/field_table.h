// The table in a field's data, by which the runtime turns text into something to draw. It has an entry for
// each character that the field may show:
//
//   3 bytes   the character, big-endian
//   1 byte    its advance
//   then either its code in the module's font,
//   or its bitmap's width, height, left and top, and a word for the offset of its bits
//
// Any spellings (spellings.h) follow the last entry, each before any that it starts with, and end with a 0:
//
//   1 byte    the size of its UTF-8, and then that
//   1 byte    the number of entries that it stands for, and then their indexes
//
// The bitmaps come last. Their bits run on from row to row, without padding.
#pragma once

#include "compiler/firmware/widget_data.h"
#include "compiler/widgets/field/spellings.h"

namespace panelc {

/// An entry's index is a byte, and the runtime keeps 255 for "none".
inline constexpr size_t kMostFieldCharacters = 255;

// Both throw InputError, at `where`, for a text that the format cannot hold.
void add_code_table(WidgetDataWriter& out, const LiveText& text, const Spellings& spellings,
                    const CodeMap& codes, const Location& where);
void add_bitmap_table(WidgetDataWriter& out, const LiveText& text, const Spellings& spellings,
                      const Location& where);

}  // namespace panelc
