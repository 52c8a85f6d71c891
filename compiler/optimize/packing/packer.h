// Packs a picture for the flash of a microcontroller that has no RAM to unpack it in.
//
// LZ4 and PNG copy from pixels that they have already decoded, and so need kilobytes. Here a copy points at
// earlier *tokens*, which are still in flash, and the decoder reads those again. It needs only a short stack
// of where to come back to. A copy may reach into itself, which is how rows and patterns repeat.
//
// docs/formats.md lays out the two formats, and runtime/compose/packed.h names their parts.
#pragma once

#include "core/base/bytes.h"
#include "core/gfx/image.h"

namespace panelc {

enum class Packing {
  kColors,  ///< With a table of symbols, and copies within copies.
  kBytes    ///< Without, for a much smaller decoder.
};

// Values of Unpacked::seek_tokens. A layer that keeps its reader seeks once for a rectangle, and one that
// shares it seeks for each tile. Both trade that time against two bytes and a few cut tokens a block.
inline constexpr int kSeekOnce = 256;
inline constexpr int kSeekOften = 16;

/// Pixels as the device takes them, each as a big-endian number of `depth` bytes.
struct Unpacked {
  Grid<uint32_t> pixels;  ///< Its variants, each below the one before.
  int depth = 1;
  Point origin;
  int first_variant = 0;
  int variant_count = 1;
  Packing packing = Packing::kColors;

  /// For colours: about how many tokens a decoder may have to pass over to reach any row.
  int seek_tokens = INT32_MAX;
};

/// Usually one array. More if avr-gcc or the decoder would not take it whole; each then has some of the
/// variants or rows.
std::vector<Bytes> pack_for_flash(const Unpacked& picture);

}  // namespace panelc
