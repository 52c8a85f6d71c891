// How large a picture may be.
//
// A file of a few bytes can claim any size, so sizes are checked before memory is asked for. The limits let a
// camera's photo through, and keep one frame to 256 MB.
#pragma once

#include <cstdint>

#include "core/gfx/geometry.h"

namespace panelc {

inline constexpr int kLargestPictureSide = 32768;
inline constexpr int64_t kMostPicturePixels = 64'000'000;
inline constexpr int kMostFrames = 10'000;

/// The size, once it is known to be within the limits. Call it before allocating.
Size checked_size(int64_t width, int64_t height);

/// Refuses an animation that has run past the limits.
void check_frame_count(int count, Size size);

}  // namespace panelc
