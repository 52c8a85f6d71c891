// u8glib's font format, the only one that Digole modules load.
//
// It is made to be drawn from flash by a small processor: there is no index and no compression, and codes
// have eight bits. A 17-byte header is followed by an entry for each code from the first to the last. That is
// FF for no glyph, or a record and then rows of bits padded to bytes. The record is
//
//   format 0   six bytes: width, height, size of the rows in bytes, advance, x offset, y offset
//   format 1   six nibbles: x offset, y offset + 2, width, height, advance, size; only for the smallest fonts
//   format 2   as format 0, with two bits a pixel; read here, but never written
//
// A number that overflows its place would draw rubbish with no error, so each is checked.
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

/// Which limit the glyph exceeds, as in "needs 315 bytes (limit 255)"; empty if it fits.
std::string u8g_misfit(const Glyph& glyph, int format);

/// The characters by which u8glib's tools measure a font's ascent and descent.
inline constexpr std::u32string_view kU8gMeasured = U"A1g([";

/// The face that a font's glyphs come from. Libraries place and space lines by its measures, so those must
/// not depend on which glyphs were chosen.
struct U8gFace {
  Glyphs measured;   ///< Those of kU8gMeasured that it has.
  LineMetrics line;  ///< Stands in if none of them has any height.
};

/// `glyphs` is not empty and has codes up to 255. Throws InputError if a glyph or the header does not fit.
Bytes write_u8g(const Glyphs& glyphs, int format, const U8gFace& face);

/// For glyphs that are all there is of their face.
Bytes write_u8g(const Glyphs& glyphs, int format);

/// Reads the font at the start of `bytes`, in format 0, 1 or 2. Throws InputError.
U8gFont read_u8g(ByteView bytes);

}  // namespace panelc
