// The table in a field's data, by which the runtime turns text into something to draw. It has an entry for
// each character that the field may show:
//
//   3 bytes   the character, big-endian
//   1 byte    its advance
//   then either its code in the module's font,
//   or its bitmap's width, height, left and top, and a word for the offset of its bits
//
// The bitmaps follow the last entry. Their bits run on from row to row, without padding.
#pragma once

#include "compiler/firmware/widget_data.h"

namespace panelc {

// Both throw InputError, at `where`, for a text that the format cannot hold.
void add_code_table(WidgetDataWriter& out, const LiveText& text, const CodeMap& codes, const Location& where);
void add_bitmap_table(WidgetDataWriter& out, const LiveText& text, const Location& where);

}  // namespace panelc
