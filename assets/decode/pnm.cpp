// stb_image reads only P5 and P6, and gets their other depths wrong.
#include "assets/decode/formats.h"
#include "core/gfx/pixel_format.h"

namespace panelc {
namespace {

class PnmReader {
 public:
  explicit PnmReader(ByteView file) : rest_(file.subspan(2)), kind_(file[1] - '0') {}

  RgbaImage read() {
    const int width = decimal();
    const Size size = checked_size(width, decimal());
    const bool bits = kind_ == 1 || kind_ == 4;
    maximum_ = bits ? 1 : decimal();
    if (maximum_ < 1 || maximum_ > 65535) fail_damaged("PNM", "its maximum is not 1 to 65535");
    if (kind_ >= 4) take(1);
    if (kind_ == 4) {
      return unpack_mask(take(packed_size(size, PixelFormat::kMono)), size).map([](uint8_t ink) {
        return Rgba::opaque(ink ? kBlack : kWhite);
      });
    }
    if (size.area() > count_of(rest_)) fail_truncated("PNM");
    RgbaImage image(size);
    for (Rgba& pixel : image) {
      const uint8_t first = bits ? low_byte(255 - sample()) : sample();
      pixel = kind_ % 3 == 0 ? Rgba{first, sample(), sample(), 255} : Rgba{first, first, first, 255};
    }
    return image;
  }

 private:
  ByteView take(size_t count) {
    if (count > rest_.size()) fail_truncated("PNM");
    const ByteView taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    return taken;
  }

  int decimal(int most_digits = 9) {
    const auto is_digit = [](uint8_t c) { return c >= '0' && c <= '9'; };
    uint8_t c = take(1)[0];
    for (bool comment = false; comment || !is_digit(c); c = take(1)[0]) {
      comment = c == '#' || (comment && c != '\n' && c != '\r');
      if (!comment && c > ' ') fail_damaged("PNM", "something else stands where a number belongs");
    }
    int value = c - '0';
    while (--most_digits > 0 && !rest_.empty() && is_digit(rest_[0])) value = value * 10 + take(1)[0] - '0';
    return value;
  }

  uint8_t sample() {
    const int width = maximum_ > 255 ? 2 : 1;
    const int value =
        kind_ > 4 ? static_cast<int>(read_big_endian(take(width), 0, width)) : decimal(kind_ == 1 ? 1 : 9);
    if (value > maximum_) fail_damaged("PNM", "a sample is above its maximum");
    return low_byte((value * 255 + maximum_ / 2) / maximum_);
  }

  ByteView rest_;
  int kind_;
  int maximum_ = 1;
};

}  // namespace

int decode_pnm(ByteView file, FrameSink& sink) {
  return deliver(sink, PnmReader(file).read());
}

}  // namespace panelc
