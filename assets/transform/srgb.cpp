#include "assets/transform/srgb.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace panelc {
namespace {

// Positive floats are in the same order as their bits.
constexpr float kFaintestLight = 0x1p-13F;  // Anything below is sample 0.
constexpr uint32_t kFaintestBits = std::bit_cast<uint32_t>(kFaintestLight);
constexpr uint32_t kFullBits = std::bit_cast<uint32_t>(1.0F);
constexpr uint32_t kFloatsPerLine = 1 << 20;
constexpr uint32_t kPlacesPerLine = 256;
constexpr uint32_t kFloatsPerPlace = kFloatsPerLine / kPlacesPerLine;

double exact_sample(double light) {
  return 255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * std::pow(light, 1 / 2.4) - 0.055);
}

}  // namespace

SampleEncoder::SampleEncoder() {
  for (uint32_t bits = kFaintestBits; bits < kFullBits; bits += kFloatsPerLine) {
    lines_.push_back(fit_line(bits));
  }
}

/// By least squares, through the curve at the middle of each place.
SampleEncoder::Line SampleEncoder::fit_line(uint32_t first_bits) {
  constexpr double kMiddle = (kPlacesPerLine - 1) / 2.0;
  double mean = 0;
  double covariance = 0;
  double variance = 0;
  for (uint32_t place = 0; place < kPlacesPerLine; ++place) {
    const auto light = std::bit_cast<float>(first_bits + place * kFloatsPerPlace + kFloatsPerPlace / 2);
    // With a half added, cutting off the fraction rounds.
    const double sample = exact_sample(light) + 0.5;
    mean += sample / kPlacesPerLine;
    covariance += (place - kMiddle) * sample;
    variance += (place - kMiddle) * (place - kMiddle);
  }
  const double slope = covariance / variance;
  const double start = mean - slope * kMiddle;
  // The method keeps the start in 128ths only.
  return {static_cast<uint32_t>(std::lround(start * 128)) * 512,
          static_cast<uint32_t>(std::lround(slope * 65536))};
}

uint8_t SampleEncoder::sample_of(float light) const {
  const uint32_t bits = std::min(std::bit_cast<uint32_t>(std::max(kFaintestLight, light)), kFullBits - 1);
  const Line& line = lines_[(bits - kFaintestBits) / kFloatsPerLine];
  return static_cast<uint8_t>((line.start + line.slope * (bits % kFloatsPerLine / kFloatsPerPlace)) >> 16);
}

}  // namespace panelc
