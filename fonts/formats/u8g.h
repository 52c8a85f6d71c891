// u8glib's font format, the only one that Digole modules load.
//
// A 17-byte header is followed by one slot for each code from the first to the last: FF for no glyph, or a
// record and then rows of bits padded to bytes. Format 0 has six-byte records. Format 1 packs the same six
// fields into nibbles, so it suits only the smallest fonts.
#pragma once

#include <string>

#include "core/base/bytes.h"
#include "fonts/font.h"

namespace panelc {

struct U8gFont {
  Glyphs glyphs;     ///< By code.
  Rect box;          ///< Around all glyphs, with the pen at (0, 0).
  LineMetrics line;  ///< The header's greatest ascent and descent.
  LineMetrics text;  ///< Its extended ascent and descent, by which u8glib spaces lines.
  size_t byte_size = 0;
};

/// Which field the glyph overflows, as in "needs 315 bytes (limit 255)"; empty if it fits.
std::string u8g_misfit(const Glyph& glyph, int format);

/// `glyphs` is not empty and has codes up to 255. Throws InputError if a glyph or the header does not fit.
Bytes write_u8g(const Glyphs& glyphs, int format);

/// Reads the font at the start of `bytes`, in format 0, 1 or 2. Throws InputError.
U8gFont read_u8g(ByteView bytes);

}  // namespace panelc
