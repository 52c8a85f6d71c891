#include "assets/decode/limits.h"

#include "core/base/diagnostics.h"

namespace panelc {

Size checked_size(int64_t width, int64_t height) {
  if (width < 1 || height < 1) {
    throw InputError("the picture is {}x{} pixels; export it again", width, height);
  }
  if (width > kLargestPictureSide || height > kLargestPictureSide || width * height > kMostPicturePixels) {
    throw InputError(
        "the picture is {}x{} pixels, and the limit is {} a side and {} million in all; scale it down", width,
        height, kLargestPictureSide, kMostPicturePixels / 1'000'000);
  }
  return {static_cast<int>(width), static_cast<int>(height)};
}

void check_frame_count(int count, Size size) {
  // Every frame is decoded, wanted or not, so this bounds the time.
  const int64_t most = std::min<int64_t>(kMostFrames, 8 * kMostPicturePixels / size.area());
  if (count > most) {
    throw InputError("the animation has more than {} frames, the limit at its size; shorten it", most);
  }
}

}  // namespace panelc
