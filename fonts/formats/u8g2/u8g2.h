// u8g2's font format, which packs glyphs as runs of pixels and has codes of 16 bits.
//
//   header        23 bytes: how many bits each number below takes, the font's measures, three offsets
//   8-bit codes   for each glyph its code, the size of its entry, and its bits; then 00 00
//   index         for each block of the glyphs below, the distance to it and its last code; FFFF in the last
//   16-bit codes  as the 8-bit ones, with two bytes of code; then 00 00
//
// A glyph's bits fill bytes from the lowest. They are its width, height, x offset, y offset and advance, and
// then its pixels, row after row, as pairs: so many clear, so many inked. After a pair, each 1 bit repeats it
// and a 0 bit ends it. The two lengths have the same number of bits throughout a font, so the writer tries
// them all. The library keeps measures in signed bytes, and an entry's size is one byte.
#pragma once

#include "fonts/formats/fields.h"
#include "fonts/formats/u8g.h"

namespace panelc {

/// The library's decoder of text takes the two codes after this as signals.
inline constexpr char32_t kLastU8g2Code = 0xFFFD;

/// `glyphs` is not empty and has codes up to kLastU8g2Code. Throws MisfitError.
Bytes write_u8g2(const Glyphs& glyphs, const U8gFace& face);

/// The format has no signature, so this only says that the header's numbers are possible.
bool has_u8g2_header(ByteView bytes);

/// Throws InputError.
BitmapFont read_u8g2(ByteView bytes);

}  // namespace panelc
