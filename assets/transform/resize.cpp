#include "assets/transform/resize.h"

#include <array>
#include <cmath>
#include <span>

#include "assets/transform/srgb.h"
#include "core/base/bytes.h"

namespace panelc {
namespace {

// The filter reaches this many pixels to each side, counted in the coarser of the two pictures.
constexpr float kFilterReach = 2;

// The result is made in strips of this many columns, so that what is held between the two passes stays small.
constexpr int kStripWidth = 128;

// Added to every alpha, so that an area with no opaque pixel still has a colour. It is lost in any other sum.
constexpr float kTraceOfAlpha = 0x1p-80F;

/// Mitchell and Netravali's cubic with B = C = 1/3, their compromise between blur and ringing.
float mitchell(float distance) {
  const float x = std::abs(distance);
  if (x < 1) return (16 + x * x * (21 * x - 36)) / 18;
  if (x < 2) return (32 + x * (-60 + x * (36 - 7 * x))) / 18;
  return 0;
}

/// The old pixels of a row or column that make up one new pixel. They may lie beyond the edges.
struct Blend {
  int first = 0;
  std::vector<float> weights;

  int end() const { return first + count_of(weights); }
};

float center_of(int pixel) {
  return static_cast<float>(pixel) + 0.5F;
}

/// The first and the last pixel whose centres lie between two places.
std::pair<int, int> pixels_between(float from, float to) {
  return {static_cast<int>(std::floor(from + 0.5)), static_cast<int>(std::floor(to - 0.5))};
}

/// Each new pixel gathers from the old ones in its reach.
std::vector<Blend> enlarging_blends(int new_length, float scale) {
  const float reach = kFilterReach * scale;
  std::vector<Blend> blends(new_length);
  for (int pixel = 0; pixel < new_length; ++pixel) {
    const float center = center_of(pixel);
    const auto [first, last] = pixels_between((center - reach) / scale, (center + reach) / scale);
    blends[pixel].first = first;
    for (int old = first; old <= last; ++old) {
      blends[pixel].weights.push_back(mitchell(center / scale - center_of(old)));
    }
  }
  return blends;
}

/// Each old pixel is shared out among the new ones in its reach.
std::vector<Blend> shrinking_blends(int old_length, int new_length, float scale) {
  const float reach = kFilterReach / scale;
  const int margin = static_cast<int>(std::ceil(2 * reach)) / 2;
  std::vector<Blend> blends(new_length);
  for (int old = -margin; old < old_length + margin; ++old) {
    const float center = center_of(old);
    const auto [first, last] = pixels_between((center - reach) * scale, (center + reach) * scale);
    for (int pixel = std::max(first, 0); pixel <= std::min(last, new_length - 1); ++pixel) {
      Blend& blend = blends[pixel];
      if (blend.weights.empty()) blend.first = old;
      blend.weights.push_back(mitchell(center_of(pixel) - center * scale) * scale);
    }
  }
  return blends;
}

/// One for each new pixel, with weights that add up to 1.
std::vector<Blend> blends_for(int old_length, int new_length) {
  const float scale = static_cast<float>(new_length) / static_cast<float>(old_length);
  std::vector<Blend> blends =
      scale > 1 ? enlarging_blends(new_length, scale) : shrinking_blends(old_length, new_length, scale);
  for (Blend& blend : blends) {
    float total = 0;
    for (const float weight : blend.weights) total += weight;
    for (float& weight : blend.weights) weight *= 1 / total;
  }
  return blends;
}

/// Red, green and blue light, each multiplied by the alpha, and then the alpha.
using Light = std::array<float, 4>;

void add_weighted(Light& sum, const Light& light, float weight) {
  for (size_t channel = 0; channel < sum.size(); ++channel) sum[channel] += light[channel] * weight;
}

class LightCoder {
 public:
  LightCoder() {
    for (int sample = 0; sample < 256; ++sample) {
      // Released pictures were made with these rounded to six decimals.
      lights_[sample] = static_cast<float>(std::round(light_of_sample<float>(sample) * 1e6) / 1e6);
      alphas_[sample] = static_cast<float>(sample) / 255 + kTraceOfAlpha;
    }
  }

  Light light_of(Rgba pixel) const {
    const float alpha = alphas_[pixel.a];
    return {lights_[pixel.r] * alpha, lights_[pixel.g] * alpha, lights_[pixel.b] * alpha, alpha};
  }

  Rgba pixel_of(const Light& light) const {
    const float alpha = light[3];
    const float per_alpha = alpha == 0 ? 0 : 1 / alpha;
    const auto sample = [&](int channel) { return encoder_.sample_of(light[channel] * per_alpha); };
    return {sample(0), sample(1), sample(2), low_byte(std::lround(std::clamp(alpha, 0.0F, 1.0F) * 255))};
  }

 private:
  std::array<float, 256> lights_{};
  std::array<float, 256> alphas_{};
  SampleEncoder encoder_;
};

/// The first pass: every row of the source, at the new columns that `columns` describe.
Grid<Light> resize_rows(const RgbaImage& source, std::span<const Blend> columns, const LightCoder& coder) {
  const int first = columns.front().first;
  std::vector<Light> row(columns.back().end() - first);
  Grid<Light> strip({count_of(columns), source.height()});
  for (int y = 0; y < source.height(); ++y) {
    for (int i = 0; i < count_of(row); ++i) {
      row[i] = coder.light_of(source.at(std::clamp(first + i, 0, source.width() - 1), y));
    }
    for (int x = 0; x < strip.width(); ++x) {
      const Light* old = &row[columns[x].first - first];
      Light sum{};
      for (const float weight : columns[x].weights) add_weighted(sum, *old++, weight);
      strip.at(x, y) = sum;
    }
  }
  return strip;
}

/// The second pass: the strip at the new rows that `rows` describe.
RgbaImage resize_columns(const Grid<Light>& strip, std::span<const Blend> rows, const LightCoder& coder) {
  RgbaImage result({strip.width(), count_of(rows)});
  std::vector<Light> sums(strip.width());
  for (int y = 0; y < result.height(); ++y) {
    std::ranges::fill(sums, Light{});
    int old = rows[y].first;
    for (const float weight : rows[y].weights) {
      const Light* const row = strip.row(std::clamp(old++, 0, strip.height() - 1));
      for (int x = 0; x < strip.width(); ++x) add_weighted(sums[x], row[x], weight);
    }
    for (int x = 0; x < strip.width(); ++x) result.at(x, y) = coder.pixel_of(sums[x]);
  }
  return result;
}

}  // namespace

RgbaImage resize_smooth(const RgbaImage& source, Size size) {
  static const LightCoder coder;
  const std::vector<Blend> columns = blends_for(source.width(), size.width);
  const std::vector<Blend> rows = blends_for(source.height(), size.height);
  RgbaImage result(size);
  for (int left = 0; left < size.width; left += kStripWidth) {
    const auto strip = std::span(columns).subspan(left, std::min(kStripWidth, size.width - left));
    result.paste(resize_columns(resize_rows(source, strip, coder), rows, coder), {left, 0});
  }
  return result;
}

RgbaImage resize_nearest(const RgbaImage& source, Size size) {
  const auto under_center = [](int64_t pixel, int new_length, int old_length) {
    return static_cast<int>((2 * pixel + 1) * old_length / (2 * int64_t{new_length}));
  };
  RgbaImage result(size);
  for_each_point(result.bounds(), [&](int x, int y) {
    result.at(x, y) =
        source.at(under_center(x, size.width, source.width()), under_center(y, size.height, source.height()));
  });
  return result;
}

}  // namespace panelc
