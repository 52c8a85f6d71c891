#include "assets/stb.h"

#include <zlib.h>

#include <cstdlib>
#include <memory>

#include "assets/decode/formats/formats.h"

namespace {

// zlib's level, 1 to 9. Every build writes previews, so speed counts for more than their size.
constexpr int kDeflateLevel = 3;

/// Several times faster than the deflate that stb_image_write brings, and smaller.
[[maybe_unused]] unsigned char* deflate_for_stb(unsigned char* data, int size, int* compressed_size,
                                                int /*quality*/) {
  uLongf length = compressBound(size);
  auto* const compressed = static_cast<unsigned char*>(std::malloc(length));
  if (!compressed || compress2(compressed, &length, data, size, kDeflateLevel) != Z_OK) {
    std::free(compressed);
    return nullptr;
  }
  *compressed_size = static_cast<int>(length);
  return compressed;
}

}  // namespace

#ifndef __clang_analyzer__  // The linter has nothing to say about stb's own code.
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#endif
#define STBI_ONLY_PNG
#define STBI_ONLY_TGA
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_MAX_DIMENSIONS 32768
#define STBI_ASSERT(condition)
#define STBI_WRITE_NO_STDIO
#define STBIW_ZLIB_COMPRESS deflate_for_stb
#include <stb_image.h>
#include <stb_image_write.h>

namespace panelc {

static_assert(sizeof(Rgba) == 4 && sizeof(Rgb) == 3, "stb reads and writes rows of these directly");

namespace {

/// As many samples a pixel as the file has: grey or red, green and blue, and then perhaps alpha. Null on
/// failure. stb_image can make four of them itself, but then undoes a PNG's filters more slowly.
void* load_samples(ByteView file, bool deep, Size& size, int& channels) {
  if (deep) {
    return stbi_load_16_from_memory(file.data(), count_of(file), &size.width, &size.height, &channels, 0);
  }
  return stbi_load_from_memory(file.data(), count_of(file), &size.width, &size.height, &channels, 0);
}

uint8_t to_eight_bits(uint8_t sample) {
  return sample;
}

/// stb_image would cut off the low byte instead of rounding.
uint8_t to_eight_bits(uint16_t sample) {
  return low_byte((sample + 128) / 257);
}

template <typename Sample>
RgbaImage to_rgba(const Sample* samples, Size size, int channels) {
  const int next_color = channels >= 3 ? 1 : 0;
  const bool has_alpha = channels % 2 == 0;
  RgbaImage image(size);
  for (Rgba& pixel : image) {
    const uint8_t alpha = has_alpha ? to_eight_bits(samples[channels - 1]) : 255;
    pixel = {to_eight_bits(samples[0]), to_eight_bits(samples[next_color]),
             to_eight_bits(samples[2 * next_color]), alpha};
    samples += channels;
  }
  return image;
}

/// Trying all five filters on each row costs more than it saves on screens of few colours.
void write_unfiltered() {
  [[maybe_unused]] static const int filter = stbi_write_force_png_filter = 0;
}

template <typename Pixel>
Bytes encode_pixels(const Grid<Pixel>& image) {
  Bytes png;
  const auto collect = [](void* out, void* data, int size) {
    *static_cast<Bytes*>(out) = to_bytes(ByteView(static_cast<uint8_t*>(data), size));
  };
  write_unfiltered();
  if (!stbi_write_png_to_func(collect, &png, image.width(), image.height(), sizeof(Pixel), image.row(0), 0)) {
    throw std::bad_alloc();
  }
  return png;
}

}  // namespace

RgbaImage stb_decode(ByteView file, std::string_view format) {
  // Otherwise a PNG from an iOS bundle comes out with red and blue exchanged.
  [[maybe_unused]] static const bool is_set_up = [] {
    stbi_convert_iphone_png_to_rgb(1);
    stbi_set_unpremultiply_on_load(1);
    return true;
  }();
  const bool deep = stbi_is_16_bit_from_memory(file.data(), count_of(file));
  Size size;
  int channels = 0;
  const std::unique_ptr<void, void (*)(void*)> samples(load_samples(file, deep, size, channels),
                                                       stbi_image_free);
  if (!samples) {
    const std::string_view reason = stbi_failure_reason() ? stbi_failure_reason() : "bad picture data";
    if (reason == "outofmem") throw std::bad_alloc();
    decoders::fail_damaged(format, reason);
  }
  if (deep) return to_rgba(static_cast<const uint16_t*>(samples.get()), size, channels);
  return to_rgba(static_cast<const uint8_t*>(samples.get()), size, channels);
}

Bytes encode_png(const Image& image) {
  return encode_pixels(image);
}

Bytes encode_png(const RgbaImage& image) {
  return encode_pixels(image);
}

}  // namespace panelc
