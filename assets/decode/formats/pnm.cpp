// PNM: "P" and a digit, then width, height and the largest sample as decimal text, then the samples.
//
//                   bits   grey   colour
//   decimal text    P1     P2     P3
//   binary          P4     P5     P6
//
// Bits have no largest sample, and 1 is black. stb_image reads only P5 and P6, and gets their other depths
// wrong.
#include "assets/decode/formats/formats.h"
#include "core/gfx/pixel_format.h"

namespace panelc::decoders {
namespace {

class PnmReader {
 public:
  explicit PnmReader(ByteView file)
      : rest_(file.subspan(2)),
        binary_(file[1] >= '4'),
        content_(static_cast<Content>((file[1] - '1') % 3)) {}

  RgbaImage read() {
    const int width = decimal();
    const Size size = checked_size(width, decimal());
    if (content_ != Content::kBits) maximum_ = decimal();
    if (maximum_ < 1 || maximum_ > 65535) fail_damaged("PNM", "its maximum is not 1 to 65535");
    if (binary_) take(1);  // The one space that ends the header.
    if (binary_ && content_ == Content::kBits) {
      const Mask ink = unpack_mask(take(packed_size(size, PixelFormat::kMono)), size);
      return ink.map([](uint8_t set) { return Rgba::opaque(set ? kBlack : kWhite); });
    }
    if (size.area() > count_of(rest_)) fail_truncated("PNM");
    RgbaImage image(size);
    for (Rgba& pixel : image) pixel = Rgba::opaque(color());
    return image;
  }

 private:
  enum class Content { kBits, kGrey, kColor };

  /// As many as always fit an int.
  static constexpr int kMostDigits = 9;

  ByteView take(size_t count) {
    if (count > rest_.size()) fail_truncated("PNM");
    const ByteView taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    return taken;
  }

  /// Skips spaces and comments before it.
  int decimal(int most_digits = kMostDigits) {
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

  int stored_sample() {
    // Bits need no spaces between them.
    if (!binary_) return decimal(content_ == Content::kBits ? 1 : kMostDigits);
    const int width = maximum_ > 255 ? 2 : 1;
    return static_cast<int>(read_big_endian(take(width), 0, width));
  }

  uint8_t sample() {
    const int value = stored_sample();
    if (value > maximum_) fail_damaged("PNM", "a sample is above its maximum");
    return low_byte((value * 255 + maximum_ / 2) / maximum_);
  }

  Rgb color() {
    if (content_ == Content::kColor) return {sample(), sample(), sample()};
    const uint8_t grey = content_ == Content::kBits ? low_byte(255 - sample()) : sample();
    return {grey, grey, grey};
  }

  ByteView rest_;
  bool binary_;
  Content content_;
  int maximum_ = 1;
};

}  // namespace

int decode_pnm(ByteView file, FrameSink& sink) {
  return deliver(sink, PnmReader(file).read());
}

}  // namespace panelc::decoders
