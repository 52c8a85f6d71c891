#include "fonts/formats/lvgl/bitmaps.h"

#include "core/gfx/pixel_format.h"
#include "fonts/formats/fields.h"

namespace panelc {
namespace {

constexpr int kMostRepeatBits = 11;
constexpr int kRepeatCountWidth = 6;

Grid<uint8_t> levels_of(const Glyph& glyph, int bits) {
  Grid<uint8_t> levels(glyph.ink.size());
  for_each_point(levels.bounds(), [&](int x, int y) {
    levels.at(x, y) = low_byte(nearest_level(glyph.alpha_at(x, y), bits));
  });
  return levels;
}

Bytes row_differences(const Grid<uint8_t>& levels) {
  Bytes values(levels.begin(), levels.end());
  for (int at = count_of(values) - 1; at >= levels.width(); --at) values[at] ^= values[at - levels.width()];
  return values;
}

/// Writes how many of `rest` repeat `value`, and returns how many that covers.
int put_repeats(ByteView rest, uint8_t value, TopFirstBits& out) {
  // A count of N stands for N repeats, of which the last 1 bit is the first.
  constexpr int kLongest = kMostRepeatBits - 1 + (1 << kRepeatCountWidth) - 1;
  int repeats = 0;
  while (repeats < std::min(count_of(rest), kLongest) && rest[repeats] == value) ++repeats;
  for (int bit = 0; bit < std::min(repeats, kMostRepeatBits); ++bit) out.put(1, 1);
  if (repeats >= kMostRepeatBits) {
    out.put(repeats - kMostRepeatBits + 1, kRepeatCountWidth);
  } else if (repeats < count_of(rest)) {
    out.put(0, 1);
  }
  return repeats;
}

Bytes compressed(ByteView values, int bits) {
  TopFirstBits out;
  bool may_start_run = false;
  for (size_t at = 0; at < values.size(); ++at) {
    out.put(values[at], bits);
    const bool starts_run = may_start_run && values[at] == values[at - 1];
    if (starts_run) at += put_repeats(values.subspan(at + 1), values[at], out);
    may_start_run = !starts_run;
  }
  return out.bytes();
}

}  // namespace

Bytes lvgl_bitmap(const Glyph& glyph, int bits) {
  const Grid<uint8_t> levels = levels_of(glyph, bits);
  return lvgl_compresses(bits) ? compressed(row_differences(levels), bits) : pack_cells(levels, bits);
}

}  // namespace panelc
