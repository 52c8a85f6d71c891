#include "core/gfx/smooth/gradient.h"

#include <cmath>

namespace panelc {
namespace {

// Shares are counted in whole numbers out of this, so that every processor gets the same pixels.
constexpr int kWhole = 4096;

// Bayer's pattern. Its 16 shares are finer than an 8-bit sample, between levels of 5 bits.
constexpr int kThresholds[4][4] = {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};

/// A colour's levels, times kWhole.
Channels fine_levels(Rgb color, PixelFormat format) {
  const Channels bits = channel_bits(format);
  const int grey = luma(color);
  Channels levels = is_mono(format) ? Channels{grey, grey, grey} : Channels{color.r, color.g, color.b};
  for (size_t i = 0; i < levels.size(); ++i) {
    // Where levels are close, an end is rounded as a plain colour is, so that the two match side by side.
    const bool is_close = bits[i] >= 5;
    levels[i] = is_close ? nearest_level(levels[i], bits[i]) * kWhole
                         : levels[i] * ((1 << bits[i]) - 1) * kWhole / 255;
  }
  return levels;
}

/// How far a pixel is from the middle of a side of `length` pixels, from -kWhole to kWhole.
int from_middle(int pixel, int length) {
  return length < 2 ? 0 : static_cast<int>(int64_t{2 * pixel - (length - 1)} * kWhole / (length - 1));
}

/// How far along the gradient a pixel of its box lies, from 0 to kWhole.
int share_at(Point pixel, Size box, Point direction) {
  const int across = from_middle(pixel.x, box.width);
  const int down = from_middle(pixel.y, box.height);
  const int axes = std::abs(direction.x) + std::abs(direction.y);
  const int share = axes == 0 ? static_cast<int>(std::sqrt(int64_t{across} * across + int64_t{down} * down))
                              : ((across * direction.x + down * direction.y) / axes + kWhole) / 2;
  return std::clamp(share, 0, kWhole);
}

}  // namespace

Rgb Gradient::middle() const {
  return blend(colors[(colors.size() - 1) / 2], colors[colors.size() / 2], 128, PixelFormat::kRgb888);
}

Image draw_gradient(const Gradient& gradient, const Rect& box, const Rect& area, PixelFormat format) {
  std::vector<Channels> stops;
  for (const Rgb color : gradient.colors) stops.push_back(fine_levels(color, format));
  const int stretches = count_of(stops) - 1;

  Image image(area.size());
  for_each_point(area, [&](int x, int y) {
    const int along = share_at(Point{x, y} - box.origin(), box.size(), gradient.direction) * stretches;
    const int stretch = std::min(along / kWhole, stretches - 1);
    const int share = along - stretch * kWhole;
    const int threshold = gradient.dithered ? (2 * kThresholds[y & 3][x & 3] + 1) * kWhole / 32 : kWhole / 2;
    Channels levels{};
    for (size_t i = 0; i < levels.size(); ++i) {
      const int64_t mixed =
          int64_t{stops[stretch][i]} * (kWhole - share) + int64_t{stops[stretch + 1][i]} * share;
      levels[i] = static_cast<int>((mixed / kWhole + threshold) / kWhole);
    }
    image.at(x - area.x, y - area.y) = from_levels(levels, format);
  });
  return image;
}

}  // namespace panelc
