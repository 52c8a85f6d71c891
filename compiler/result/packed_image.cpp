#include "compiler/result/packed_image.h"

namespace panelc {

PackedImage::PackedImage(const Image& image) : size_(image.size()) {
  const Rgb* const end = image.row(image.height());
  for (const Rgb* first = image.row(0); first != end;) {
    const Rgb* const limit = first + std::min<ptrdiff_t>(end - first, UINT8_MAX);
    // If each pixel equals the next, they are all alike; and most of a screen is.
    const bool is_even = std::memcmp(first, first + 1, (limit - first - 1) * sizeof(Rgb)) == 0;
    const Rgb* const next =
        is_even ? limit : std::find_if(first, limit, [&](Rgb color) { return color != *first; });
    runs_.push_back({*first, static_cast<uint8_t>(next - first)});
    first = next;
  }
  runs_.shrink_to_fit();
}

Image PackedImage::unpacked() const {
  Image image(size_);
  Rgb* next = image.row(0);
  for (const Run& run : runs_) next = std::fill_n(next, run.length, run.color);
  return image;
}

}  // namespace panelc
