#include "compiler/optimize/lossy/palette.h"

#include <cmath>
#include <map>

namespace panelc {
namespace {

/// Colours with their sums, for means and spreads.
struct Cluster {
  int64_t count = 0;
  std::array<int64_t, 3> sums{};

  void add(Rgb color, int64_t weight = 1) {
    count += weight;
    sums = {sums[0] + color.r * weight, sums[1] + color.g * weight, sums[2] + color.b * weight};
  }

  Rgb mean() const {
    const auto channel = [&](int c) { return low_byte((sums[c] + count / 2) / count); };
    return {channel(0), channel(1), channel(2)};
  }
};

/// The picture's colours, with near ones pooled.
std::vector<Cluster> histogram(const Image& picture) {
  std::vector<Cluster> bins(1 << 15);
  for (const Rgb color : picture) bins[(color.r >> 3) << 10 | (color.g >> 3) << 5 | color.b >> 3].add(color);
  std::erase_if(bins, [](const Cluster& bin) { return bin.count == 0; });
  return bins;
}

size_t nearest_index(const Palette& palette, Rgb color) {
  return std::ranges::min_element(palette, {}, [&](Rgb own) { return squared_distance(own, color); }) -
         palette.begin();
}

Palette without_repeats(Palette palette) {
  std::ranges::sort(palette, {}, [](Rgb color) { return color.packed(); });
  palette.erase(std::ranges::unique(palette).begin(), palette.end());
  return palette;
}

}  // namespace

Palette choose_palette(const Image& picture, PixelFormat format, int count) {
  if (is_mono(format)) return {kBlack, kWhite};
  std::vector<std::pair<Rgb, int64_t>> colors;
  for (const Cluster& bin : histogram(picture)) colors.emplace_back(bin.mean(), bin.count);
  Palette palette{std::ranges::max(colors, {}, &std::pair<Rgb, int64_t>::second).first};

  // Each new colour starts at the worst-served one of the cluster with the most error.
  while (count_of(palette) < count) {
    std::vector<int64_t> errors(palette.size());
    std::vector<std::pair<int64_t, uint32_t>> worst(palette.size());
    for (const auto& [color, weight] : colors) {
      const size_t index = nearest_index(palette, color);
      const int64_t error = weight * squared_distance(color, palette[index]);
      errors[index] += error;
      worst[index] = std::max(worst[index], {error, color.packed()});
    }
    const auto neediest = std::ranges::max_element(errors);
    if (*neediest == 0) break;
    palette.push_back(Rgb::unpack(worst[neediest - errors.begin()].second));
    for (int round = 0; round < 3; ++round) {
      std::vector<Cluster> clusters(palette.size());
      for (const auto& [color, weight] : colors) clusters[nearest_index(palette, color)].add(color, weight);
      for (size_t i = 0; i < palette.size(); ++i)
        palette[i] = clusters[i].count > 0 ? clusters[i].mean() : palette[i];
    }
  }
  for (Rgb& color : palette) color = nearest_color(color, format);
  return without_repeats(std::move(palette));
}

Palette recentered(const Palette& palette, const Image& source, const Image& drawn, PixelFormat format) {
  std::map<uint32_t, Cluster> clusters;
  for_each_point(source.bounds(),
                 [&](int x, int y) { clusters[drawn.at(x, y).packed()].add(source.at(x, y)); });
  Palette moved;
  for (const Rgb color : palette) {
    const Cluster& cluster = clusters[color.packed()];
    moved.push_back(cluster.count > 0 && !is_mono(format) ? nearest_color(cluster.mean(), format) : color);
  }
  return without_repeats(std::move(moved));
}

double psnr(const Image& a, const Image& b) {
  int64_t error = 0;
  for_each_point(a.bounds(), [&](int x, int y) { error += squared_distance(a.at(x, y), b.at(x, y)); });
  if (error == 0) return 99;
  return 10 * std::log10(255.0 * 255 * 3 * static_cast<double>(a.size().area()) / static_cast<double>(error));
}

}  // namespace panelc
