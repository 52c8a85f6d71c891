// The pixels of a glyph in an LVGL font.
//
// At 1, 2 and 4 bits they simply follow one another, from the top bit, with no padding between rows. LVGL
// draws 3 bits only in its compressed form. There each row is XORed with the one above, which leaves long
// runs of 0. A value that comes twice starts a run: each further one is a 1 bit, and a 0 bit ends the run.
// The eleventh 1 bit is followed by a count of 6 bits instead. The value after a run never counts as a
// second.
#pragma once

#include "core/base/bytes.h"
#include "fonts/font.h"

namespace panelc {

constexpr bool lvgl_compresses(int bits) {
  return bits == 3;
}

/// `bits` is 1 to 4. A glyph without coverage has only the lowest and the highest level.
Bytes lvgl_bitmap(const Glyph& glyph, int bits);

}  // namespace panelc
