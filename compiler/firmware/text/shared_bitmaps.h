// Composed widgets in one font would each hold the same bitmaps. An entry finds its bits by an offset from
// its widget's data (glyph_table.h), so they can lie anywhere after that. Such widgets are therefore laid end
// to end, with one set of bitmaps after the last. The data of each then run on to the end, and are a tail of
// the first one's.
#pragma once

#include "compiler/firmware/built_widget.h"

namespace panelc {

/// `members` are the indexes of one group's widgets, in order.
void share_bitmaps(std::vector<BuiltWidget>& widgets, const std::vector<int>& members);

inline bool is_tail_of(const Bytes& tail, const Bytes& whole) {
  return tail.size() < whole.size() && std::equal(tail.rbegin(), tail.rend(), whole.rbegin());
}

}  // namespace panelc
