#include "fonts/formats/fields.h"

namespace panelc {

void require_within(char32_t code, std::initializer_list<FieldLimit> limits) {
  for (const FieldLimit& limit : limits) {
    if (limit.value >= limit.min && limit.value <= limit.max) continue;
    throw MisfitError(
        code, fmt::format("has {} of {} (limit {} to {})", limit.name, limit.value, limit.min, limit.max),
        limit.remedy);
  }
}

void count_pixels(Size glyph, int64_t& total) {
  total += glyph.area();
  if (total > kMostFontPixels) {
    throw InputError("the glyphs come to more than {} million pixels; use fewer or smaller ones",
                     kMostFontPixels / 1'000'000);
  }
}

void TopFirstBits::put(int value, int width) {
  for (int bit = width - 1; bit >= 0; --bit) {
    if (free_bits_ == 0) {
      bytes_.push_back(0);
      free_bits_ = 8;
    }
    --free_bits_;
    bytes_.back() |= low_byte((value >> bit & 1) << free_bits_);
  }
}

Bytes pack_cells(const Grid<uint8_t>& cells, int width) {
  TopFirstBits bits;
  for (const uint8_t cell : cells) bits.put(cell, width);
  return bits.bytes();
}

size_t BitmapPool::add(const Bytes& bitmap) {
  const auto [entry, is_new] = offsets_.emplace(as_text(bitmap), bitmap.empty() ? 0 : bytes_.size());
  if (is_new) append(bytes_, bitmap);
  return entry->second;
}

}  // namespace panelc
