#include "fonts/faces/coverage.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H

#include <bit>

#include "core/gfx/pixel_format.h"

namespace panelc {
namespace {

/// Samples along each side of a pixel: enough for a level edge to reach each of 16 levels. A large glyph
/// takes fewer, since the rasteriser's coordinates end at 32767.
int samples_for(Size size) {
  return std::max(size.width, size.height) <= 256 ? 16 : 8;
}

/// `bits` has `samples` rows, and `samples` bits of each row, for every pixel.
Grid<int> count_samples(const Bytes& bits, Size size, int samples) {
  Grid<int> counts(size);
  const uint8_t* next = bits.data();
  for (int row = 0; row < size.height * samples; ++row) {
    int* const count = counts.row(row / samples);
    for (int x = 0; x < size.width; ++x) {
      for (int byte = 0; byte < samples / 8; ++byte) count[x] += std::popcount(*next++);
    }
  }
  return counts;
}

}  // namespace

std::optional<Glyph> draw_smooth_outline(FT_GlyphSlotRec_& slot, int levels) {
  FT_Outline& outline = slot.outline;
  FT_BBox box{};
  FT_Outline_Get_CBox(&outline, &box);
  const Point corner{static_cast<int>(box.xMin >> 6), static_cast<int>(box.yMin >> 6)};
  const Size size{static_cast<int>((box.xMax + 63) >> 6) - corner.x,
                  static_cast<int>((box.yMax + 63) >> 6) - corner.y};
  if (size.width == 0 || size.height == 0) return Glyph{};
  const int samples = samples_for(size);
  if (std::max(size.width, size.height) > INT16_MAX / samples) return std::nullopt;

  const FT_Matrix enlarge{FT_Fixed{samples} << 16, 0, 0, FT_Fixed{samples} << 16};
  FT_Outline_Translate(&outline, FT_Pos{corner.x} * -64, FT_Pos{corner.y} * -64);
  FT_Outline_Transform(&outline, &enlarge);
  // Keeping thin strokes alive would add ink that is not there.
  outline.flags = (outline.flags & FT_OUTLINE_EVEN_ODD_FILL) | FT_OUTLINE_IGNORE_DROPOUTS;

  FT_Bitmap bitmap{};
  bitmap.width = size.width * samples;
  bitmap.rows = size.height * samples;
  bitmap.pitch = size.width * samples / 8;
  bitmap.pixel_mode = FT_PIXEL_MODE_MONO;
  Bytes bits(static_cast<size_t>(bitmap.pitch) * bitmap.rows);
  bitmap.buffer = bits.data();
  if (FT_Outline_Get_Bitmap(slot.library, &outline, &bitmap) != 0) return std::nullopt;

  Glyph glyph{.x_offset = corner.x, .y_offset = corner.y};
  glyph.coverage = count_samples(bits, size, samples).map([&](int count) {
    return coverage_in_levels(count, samples * samples, levels);
  });
  glyph.ink = glyph.coverage.map([](uint8_t covered) -> uint8_t { return covered >= 128; });
  return glyph;
}

}  // namespace panelc
