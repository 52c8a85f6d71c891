// Colours as users write them and as pictures hold them: eight bits a channel, in sRGB. pixel_format.h
// reduces them to what a panel can show.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace panelc {

/// An sRGB colour. It has no default values, since only then are rows of it copied as plain memory.
struct Rgb {
  uint8_t r;
  uint8_t g;
  uint8_t b;

  bool operator==(const Rgb&) const = default;
  constexpr uint32_t packed() const { return uint32_t{r} << 16 | uint32_t{g} << 8 | b; }
  static constexpr Rgb unpack(uint32_t rgb) {
    return {static_cast<uint8_t>(rgb >> 16), static_cast<uint8_t>(rgb >> 8), static_cast<uint8_t>(rgb)};
  }
};

/// The colour is not multiplied by the alpha.
struct Rgba {
  uint8_t r;
  uint8_t g;
  uint8_t b;
  uint8_t a;

  bool operator==(const Rgba&) const = default;
  Rgb rgb() const { return {r, g, b}; }
  static Rgba opaque(Rgb color) { return {color.r, color.g, color.b, 255}; }
};

inline constexpr Rgb kBlack{0, 0, 0};
inline constexpr Rgb kWhite{255, 255, 255};

/// How light a colour looks, 0 to 255. The weights are those of Rec. 709, in ten-thousandths.
inline int luma(Rgb color) {
  return (2126 * color.r + 7152 * color.g + 722 * color.b + 5000) / 10000;
}

/// Blends the sRGB samples, as browsers and drawing programs do, so that edges look as they were drawn.
inline Rgb blend(Rgba top, Rgb below) {
  const auto mix = [&](int over, int under) {
    return static_cast<uint8_t>((over * top.a + under * (255 - top.a) + 127) / 255);
  };
  return {mix(top.r, below.r), mix(top.g, below.g), mix(top.b, below.b)};
}

/// Reads a CSS colour name, #rgb or #rrggbb. Throws InputError with a remedy.
Rgb parse_color(std::string_view text);

/// "#rrggbb"
std::string to_string(Rgb color);

}  // namespace panelc
