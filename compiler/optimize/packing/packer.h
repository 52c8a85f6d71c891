// Packs a picture for the flash of a microcontroller that has no RAM to unpack it in.
//
// LZ4 and PNG copy from pixels that they have already decoded, and so need kilobytes. Here a copy points at
// earlier *tokens*, which are still in flash, and the decoder reads those again. It needs only a short stack
// of where to come back to. A copy may reach into itself, which is how rows repeat.
//
//   header    runtime/compose/packed.h names its words
//   symbols   the commonest runs: a length, and a pixel's bytes
//   index     a word for each block of rows: the offset of its first token, so that a decoder can seek
//   tokens    00 to BF   that symbol
//             C0 to CF   1 to 16 pixels follow
//             D0 to DD   a run of 1 to 14; its pixel follows
//             E1 to FD   1 to 29 pixels, as from the token whose offset follows as a word
//             DE, FE     the same, with the length in a byte of its own
//             DF, FF     the same, with the length in a word
//
// Pixels run on from row to row, but no token passes the end of a block. Words are big-endian.
#pragma once

#include <optional>

#include "core/base/bytes.h"
#include "core/gfx/image.h"

namespace panelc {

/// Pixels as the device takes them, each as a big-endian number of `depth` bytes.
struct Unpacked {
  Grid<uint32_t> pixels;  ///< Its variants, each below the one before.
  int depth = 1;
  Point origin;
  int first_variant = 0;
  int variant_count = 1;

  /// About how many pixels a decoder may have to pass over to reach any one. Fewer take more bytes.
  int seek_pixels = INT32_MAX;
};

/// Usually one array. More if avr-gcc would not take it whole; each then has some of the variants or rows.
std::vector<Bytes> pack_for_flash(const Unpacked& picture);

}  // namespace panelc
