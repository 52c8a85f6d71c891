// Between sRGB samples and amounts of light.
//
// A sample is not in proportion to the light that it stands for: 128 gives off a fifth of the light of 255.
// Whatever mixes pixels, as resizing and dithering do, has to work on light. The curve is that of IEC
// 61966-2-1.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

namespace panelc {

/// From 0 to 1, as a float or a double.
template <typename Real>
Real light_of_sample(int sample) {
  const Real share = static_cast<Real>(sample) / 255;
  if (share <= Real(0.04045)) return share / Real(12.92);
  // Always in double, since C libraries differ in the last bit of a float's power.
  return static_cast<Real>(std::pow(double{(share + Real(0.055)) / Real(1.055)}, double{Real(2.4)}));
}

/// The way back, without a call of pow() for each sample.
///
/// This is Fabian Giesen's method. The curve is replaced by 104 straight lines, eight for each power of two
/// from 2^-13 up to 1. The upper bits of a float then pick the line, and the next eight the place along it.
class SampleEncoder {
 public:
  SampleEncoder();

  /// The nearest sample, or close to half-way the second nearest. Light outside 0 to 1 is clamped.
  uint8_t sample_of(float light) const;

 private:
  /// In 65536ths of a sample.
  struct Line {
    uint32_t start;
    uint32_t slope;
  };

  static Line fit_line(uint32_t first_bits);

  std::vector<Line> lines_;
};

}  // namespace panelc
