#include "compiler/optimize/lossy/palette.h"

#include <map>
#include <optional>

namespace panelc::search {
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

/// The picture's colours, pooled by the top five bits of each channel, which bounds the work.
std::vector<Cluster> histogram(const Image& picture) {
  std::vector<Cluster> bins(1 << 15);
  for (const Rgb color : picture) bins[(color.r >> 3) << 10 | (color.g >> 3) << 5 | color.b >> 3].add(color);
  std::erase_if(bins, [](const Cluster& bin) { return bin.count == 0; });
  return bins;
}

Palette without_repeats(Palette palette) {
  std::ranges::sort(palette, {}, [](Rgb color) { return color.packed(); });
  palette.erase(std::ranges::unique(palette).begin(), palette.end());
  return palette;
}

struct CountedColor {
  Rgb color;
  int64_t count;
};

/// The worst-served colour of the cluster with the most error. Nothing if the palette is exact.
std::optional<Rgb> neediest_color(const Palette& palette, const std::vector<CountedColor>& colors) {
  std::vector<int64_t> errors(palette.size());
  std::vector<std::pair<int64_t, uint32_t>> worst(palette.size());
  for (const auto& [color, count] : colors) {
    const size_t index = nearest_index(palette, color);
    const int64_t error = count * squared_distance(color, palette[index]);
    errors[index] += error;
    worst[index] = std::max(worst[index], {error, color.packed()});
  }
  const auto neediest = std::ranges::max_element(errors);
  if (*neediest == 0) return std::nullopt;
  return Rgb::unpack(worst[neediest - errors.begin()].second);
}

/// One round of k-means.
void move_to_means(Palette& palette, const std::vector<CountedColor>& colors) {
  std::vector<Cluster> clusters(palette.size());
  for (const auto& [color, count] : colors) clusters[nearest_index(palette, color)].add(color, count);
  for (size_t i = 0; i < palette.size(); ++i) {
    if (clusters[i].count > 0) palette[i] = clusters[i].mean();
  }
}

}  // namespace

size_t nearest_index(const Palette& palette, Rgb color) {
  return std::ranges::min_element(palette, {}, [&](Rgb own) { return squared_distance(own, color); }) -
         palette.begin();
}

Palette choose_palette(const Image& picture, PixelFormat format, int count) {
  // After each new colour. More would settle the palette further, at the cost of time.
  constexpr int kMeansRounds = 3;
  if (is_mono(format)) return {kBlack, kWhite};
  std::vector<CountedColor> colors;
  for (const Cluster& bin : histogram(picture)) colors.push_back({bin.mean(), bin.count});
  Palette palette{std::ranges::max(colors, {}, &CountedColor::count).color};
  while (count_of(palette) < count) {
    const std::optional<Rgb> newcomer = neediest_color(palette, colors);
    if (!newcomer) break;
    palette.push_back(*newcomer);
    for (int round = 0; round < kMeansRounds; ++round) move_to_means(palette, colors);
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

}  // namespace panelc::search
