// Pictures for LVGL, which blends them itself and so keeps their transparency.
//
//             opaque                        with transparency
//   rgb565    low byte first                LVGL 9: then a plane of alpha; LVGL 8: alpha after each pixel
//   rgb888    B G R; LVGL 8: B G R FF       B G R A
//   mono      a palette of black and white, then rows of bits
//
// LVGL 9 converts any of these as it draws. LVGL 8 takes only the colours that it was built for, perhaps with
// their bytes swapped. So the C holds the pixels in each layout, and the preprocessor picks one.
#pragma once

#include "core/gfx/pixel_format.h"
#include "core/text/lvgl/lvgl_source.h"

namespace panelc {

constexpr bool lvgl_takes(PixelFormat format) {
  return format == PixelFormat::kMono || format == PixelFormat::kRgb565 || format == PixelFormat::kRgb888;
}

struct LvglImage {
  PixelFormat format = PixelFormat::kRgb565;
  bool has_alpha = false;         ///< Never in mono.
  std::vector<RgbaImage> frames;  ///< Of one size, and in colours that the format holds.
};

/// The pixels of all frames in LVGL 9.
size_t byte_size(const LvglImage& image);

/// The first frame as a file that LVGL 9 loads at run time: 12 bytes of header, then the pixels.
Bytes to_lvgl_file(const LvglImage& image);

/// One descriptor of the header's name; or, for an animation, a list of pointers to one for each frame.
std::string to_c(const LvglImage& image, const DataHeader& header, Linkage linkage, bool is_animation);

}  // namespace panelc
