#include "core/gfx/pixel_format.h"

namespace panelc {
namespace {

/// Where a colour format keeps its channels in the number that is stored for a pixel.
struct Layout {
  int bytes;
  Channels shifts;
};

Layout layout_of(PixelFormat format, PackOrder order) {
  Layout layout{3, {16, 8, 0}};
  if (format == PixelFormat::kRgb222) layout = {1, {5, 2, 0}};
  if (format == PixelFormat::kRgb332) layout = {1, {5, 2, 0}};
  if (format == PixelFormat::kRgb565) layout = {2, {11, 5, 0}};
  if (format == PixelFormat::kRgb666 && order.top_aligned) layout = {3, {18, 10, 2}};
  if (!order.blue_first) return layout;
  // Blue is narrower than red in this one format, so green moves as well.
  if (format == PixelFormat::kRgb332) return {1, {0, 3, 6}};
  std::swap(layout.shifts[0], layout.shifts[2]);
  return layout;
}

/// Where a mono format keeps a pixel: the byte, and a mask of its bit.
struct BitPlace {
  size_t index;
  uint8_t bit;
};

BitPlace place_of(int x, int y, int width, PixelFormat format, bool reverse) {
  if (format == PixelFormat::kMonoPages) {
    return {static_cast<size_t>(y / 8) * width + x, low_byte(reverse ? 0x80 >> y % 8 : 1 << y % 8)};
  }
  return {static_cast<size_t>(y) * divide_up(width, 8) + x / 8,
          low_byte(reverse ? 1 << x % 8 : 0x80 >> x % 8)};
}

Bytes pack_bits(const Mask& mask, PixelFormat format, bool reverse) {
  Bytes bytes(packed_size(mask.size(), format));
  for_each_point(mask.bounds(), [&](int x, int y) {
    const BitPlace place = place_of(x, y, mask.width(), format, reverse);
    if (mask.at(x, y)) bytes[place.index] |= place.bit;
  });
  return bytes;
}

Mask unpack_bits(ByteView bytes, Size size, PixelFormat format, bool reverse) {
  Mask mask(size);
  for_each_point(mask.bounds(), [&](int x, int y) {
    const BitPlace place = place_of(x, y, size.width, format, reverse);
    mask.at(x, y) = (bytes[place.index] & place.bit) != 0;
  });
  return mask;
}

}  // namespace

Channels nearest_levels(Rgb color, PixelFormat format) {
  if (is_mono(format)) {
    const int light = luma(color) >= 128;
    return {light, light, light};
  }
  const Channels bits = channel_bits(format);
  return {nearest_level(color.r, bits[0]), nearest_level(color.g, bits[1]), nearest_level(color.b, bits[2])};
}

Rgb from_levels(const Channels& levels, PixelFormat format) {
  const Channels bits = channel_bits(format);
  return {widen_level(levels[0], bits[0]), widen_level(levels[1], bits[1]), widen_level(levels[2], bits[2])};
}

Rgb blend(Rgb under, Rgb ink, int alpha, PixelFormat format) {
  const int weight = alpha + (alpha >> 7);
  const Channels top = nearest_levels(ink, format);
  Channels levels = nearest_levels(under, format);
  for (size_t i = 0; i < levels.size(); ++i) {
    levels[i] = (levels[i] * (256 - weight) + top[i] * weight + 128) >> 8;
  }
  return from_levels(levels, format);
}

size_t packed_size(Size size, PixelFormat format) {
  if (format == PixelFormat::kMono) return static_cast<size_t>(divide_up(size.width, 8)) * size.height;
  if (format == PixelFormat::kMonoPages) return static_cast<size_t>(divide_up(size.height, 8)) * size.width;
  return static_cast<size_t>(size.area()) * layout_of(format, {}).bytes;
}

Bytes pack(const Image& image, PixelFormat format, PackOrder order) {
  if (is_mono(format)) {
    const Mask set = image.map([&](Rgb color) -> uint8_t { return (luma(color) >= 128) != order.dark_ink; });
    return pack_bits(set, format, order.reverse_bits);
  }
  const Layout layout = layout_of(format, order);
  const Channels bits = channel_bits(format);
  const bool swap = order.low_byte_first && layout.bytes == 2;
  Bytes bytes(packed_size(image.size(), format));
  uint8_t* out = bytes.data();
  for (const Rgb color : image) {
    const int value = nearest_level(color.r, bits[0]) << layout.shifts[0] |
                      nearest_level(color.g, bits[1]) << layout.shifts[1] |
                      nearest_level(color.b, bits[2]) << layout.shifts[2];
    for (int i = 0; i < layout.bytes; ++i) {
      const int place = swap ? i : layout.bytes - 1 - i;
      *out++ = low_byte(value >> (8 * place));
    }
  }
  return bytes;
}

Image unpack(ByteView bytes, Size size, PixelFormat format, PackOrder order) {
  if (is_mono(format)) {
    return unpack_bits(bytes, size, format, order.reverse_bits).map([&](uint8_t set) {
      return (set != 0) != order.dark_ink ? kWhite : kBlack;
    });
  }
  const Layout layout = layout_of(format, order);
  const Channels bits = channel_bits(format);
  const bool swap = order.low_byte_first && layout.bytes == 2;
  Image image(size);
  size_t offset = 0;
  for (Rgb& color : image) {
    const auto value = static_cast<int>(swap ? read_little_endian(bytes, offset, layout.bytes)
                                             : read_big_endian(bytes, offset, layout.bytes));
    Channels levels{};
    for (int c = 0; c < 3; ++c) levels[c] = value >> layout.shifts[c] & ((1 << bits[c]) - 1);
    color = from_levels(levels, format);
    offset += layout.bytes;
  }
  return image;
}

Bytes pack_color(Rgb color, PixelFormat format) {
  return pack(Image({1, 1}, color), format);
}

Rgb unpack_color(ByteView bytes, PixelFormat format) {
  return unpack(bytes, {1, 1}, format).at(0, 0);
}

Bytes pack_mask(const Mask& mask) {
  return pack_bits(mask, PixelFormat::kMono, false);
}

Mask unpack_mask(ByteView bytes, Size size) {
  return unpack_bits(bytes, size, PixelFormat::kMono, false);
}

}  // namespace panelc
