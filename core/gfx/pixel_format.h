// How panels want their pixels.
//
// A small panel has too little memory for 24 bits a pixel, so it keeps a few bits of each channel. Such a
// reduced value is a channel's level. The formats differ in how many bits they keep, and in where those go:
//
//   mono         8 pixels of a row in a byte, the leftmost in bit 7; each row starts a new byte
//   mono-pages   8 pixels of a column in a byte, the top one in bit 0, as OLED controllers store them
//   rgb222       0RR0GGBB
//   rgb332       RRRGGGBB
//   rgb565       RRRRRGGG GGGBBBBB
//   rgb666       00RRRRRR 00GGGGGG 00BBBBBB
//   rgb888       a byte for each channel
//
// All other code works on full colours, and uses nearest_color() to learn what the panel will make of one.
#pragma once

#include <array>
#include <string_view>

#include "core/base/bytes.h"
#include "core/gfx/color.h"
#include "core/gfx/image.h"
#include "core/text/strings.h"

namespace panelc {

enum class PixelFormat { kMono, kMonoPages, kRgb222, kRgb332, kRgb565, kRgb666, kRgb888 };

inline constexpr Named<PixelFormat> kPixelFormats[] = {
    {"mono", PixelFormat::kMono},     {"mono-pages", PixelFormat::kMonoPages},
    {"rgb222", PixelFormat::kRgb222}, {"rgb332", PixelFormat::kRgb332},
    {"rgb565", PixelFormat::kRgb565}, {"rgb666", PixelFormat::kRgb666},
    {"rgb888", PixelFormat::kRgb888}};

constexpr bool is_mono(PixelFormat format) {
  return format == PixelFormat::kMono || format == PixelFormat::kMonoPages;
}

/// Red, green and blue.
using Channels = std::array<int, 3>;

constexpr Channels channel_bits(PixelFormat format) {
  switch (format) {
    case PixelFormat::kRgb222: return {2, 2, 2};
    case PixelFormat::kRgb332: return {3, 3, 2};
    case PixelFormat::kRgb565: return {5, 6, 5};
    case PixelFormat::kRgb666: return {6, 6, 6};
    case PixelFormat::kRgb888: return {8, 8, 8};
    default: return {1, 1, 1};
  }
}

/// The level of `bits` bits that is nearest to an 8-bit sample.
constexpr int nearest_level(int sample, int bits) {
  return (sample * ((1 << bits) - 1) + 127) / 255;
}

/// Makes an 8-bit sample by repeating the level's bits, so that the highest level becomes 255.
constexpr uint8_t widen_level(int level, int bits) {
  int sample = level << (8 - bits);
  for (int filled = bits; filled < 8; filled *= 2) sample |= sample >> filled;
  return low_byte(sample);
}

/// The format's levels nearest to a colour. Mono is light from a luma of 128.
Channels nearest_levels(Rgb color, PixelFormat format);
Rgb from_levels(const Channels& levels, PixelFormat format);

/// How a colour looks once the format has held it.
inline Rgb nearest_color(Rgb color, PixelFormat format) {
  return from_levels(nearest_levels(color, format), format);
}

/// `ink` over `under`, where it covers `alpha` of 255. It works on the format's levels and divides only by
/// shifting, so that firmware gets the very same colour from the pixels that it holds.
Rgb blend(Rgb under, Rgb ink, int alpha, PixelFormat format);

/// The share `covered` of `whole` as an alpha, at the nearest of `levels` even steps from 0 to 255.
constexpr uint8_t coverage_in_levels(int covered, int whole, int levels) {
  const int steps = levels - 1;
  const int level = (covered * steps + whole / 2) / whole;
  return low_byte((level * 255 + steps / 2) / steps);
}

/// Departures from a format's usual layout.
struct PackOrder {
  bool low_byte_first = false;  ///< rgb565 only
  bool reverse_bits = false;    ///< mono and mono-pages only
  bool blue_first = false;      ///< colour formats only
  bool dark_ink = false;        ///< mono and mono-pages only: a set bit is a dark pixel
  bool top_aligned = false;     ///< rgb666 only: RRRRRR00 GGGGGG00 BBBBBB00
};

size_t packed_size(Size size, PixelFormat format);
Bytes pack(const Image& image, PixelFormat format, PackOrder order = {});

/// `bytes` holds at least packed_size(size, format).
Image unpack(ByteView bytes, Size size, PixelFormat format, PackOrder order = {});

/// One colour in a colour format, and back.
Bytes pack_color(Rgb color, PixelFormat format);
Rgb unpack_color(ByteView bytes, PixelFormat format);

/// Ink as the 1 bits of the mono format, and back.
Bytes pack_mask(const Mask& mask);
Mask unpack_mask(ByteView bytes, Size size);

}  // namespace panelc
