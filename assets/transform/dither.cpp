#include "assets/transform/dither.h"

#include <cmath>
#include <cstdlib>
#include <numeric>
#include <unordered_map>
#include <unordered_set>

#include "assets/transform/srgb.h"

namespace panelc {
namespace {

// Light is counted in integers, which give the same picture on every processor.
constexpr int kFullLight = 65535;

using LightTable = std::array<int, 256>;

const LightTable& light_table() {
  static const LightTable table = [] {
    LightTable lights{};
    for (int sample = 0; sample < 256; ++sample) {
      lights[sample] = static_cast<int>(std::lround(light_of_sample<double>(sample) * kFullLight));
    }
    return lights;
  }();
  return table;
}

/// The levels of one channel, looked up by amount of light.
class Ladder {
 public:
  explicit Ladder(int bits) {
    for (int level = 0; level < 1 << bits; ++level) samples_.push_back(widen_level(level, bits));
    size_t level = 0;
    for (int step = 0; step < count_of(nearest_); ++step) {
      const int light = (step << kCoarseness) + (1 << kCoarseness) / 2;
      while (level + 1 < samples_.size() &&
             2 * light > lights_[samples_[level]] + lights_[samples_[level + 1]]) {
        ++level;
      }
      nearest_[step] = samples_[level];
    }
  }

  uint8_t nearest(int light) const { return nearest_[std::clamp(light, 0, kFullLight) >> kCoarseness]; }

  /// The level above `light` if that lies more than rank/64 of the way up to it, and else the level below.
  uint8_t ranked(int light, int rank) const {
    const auto above = std::ranges::lower_bound(samples_, light, {}, [&](uint8_t s) { return lights_[s]; });
    if (above == samples_.begin()) return *above;
    const int floor = lights_[above[-1]];
    return 128 * (light - floor) > (2 * rank + 1) * (lights_[*above] - floor) ? *above : above[-1];
  }

 private:
  // Low bits of the light that the look-up ignores, which keeps it to 4 KB. Sample 1 is 20 units of light.
  static constexpr int kCoarseness = 4;
  const LightTable& lights_ = light_table();
  Bytes samples_;
  std::array<uint8_t, (kFullLight >> kCoarseness) + 1> nearest_{};
};

/// The colours of a pixel format. For mono, all three channels carry the luminance.
class Palette {
 public:
  explicit Palette(PixelFormat format)
      : mono_(is_mono(format)),
        ladders_{Ladder(channel_bits(format)[0]), Ladder(channel_bits(format)[1]),
                 Ladder(channel_bits(format)[2])} {
    for (int sample = 0; sample < 256; ++sample) {
      const Rgb grey{low_byte(sample), low_byte(sample), low_byte(sample)};
      rounded_[sample] = nearest_color(grey, format);
    }
  }

  Rgb rounded(Rgb color) const {
    return mono_ ? rounded_[luma(color)] : Rgb{rounded_[color.r].r, rounded_[color.g].g, rounded_[color.b].b};
  }

  Channels light(Rgb color) const {
    const Channels lights{lights_[color.r], lights_[color.g], lights_[color.b]};
    if (!mono_) return lights;
    const int luminance = (2126 * lights[0] + 7152 * lights[1] + 722 * lights[2]) / 10000;
    return {luminance, luminance, luminance};
  }

  Rgb nearest(const Channels& light) const {
    return {ladders_[0].nearest(light[0]), ladders_[1].nearest(light[1]), ladders_[2].nearest(light[2])};
  }

  Rgb ranked(const Channels& light, int rank) const {
    return {ladders_[0].ranked(light[0], rank), ladders_[1].ranked(light[1], rank),
            ladders_[2].ranked(light[2], rank)};
  }

 private:
  bool mono_;
  const LightTable& lights_ = light_table();
  std::array<Ladder, 3> ladders_;
  std::array<Rgb, 256> rounded_;
};

/// Sixteenths of a pixel's error that go to a neighbour.
struct Share {
  int ahead;
  int down;
  int sixteenths;
};

constexpr std::array<Share, 4> kFloydSteinberg{{{1, 0, 7}, {-1, 1, 3}, {0, 1, 5}, {1, 1, 1}}};
constexpr std::array<Share, 6> kAtkinson{{{1, 0, 2}, {2, 0, 2}, {-1, 1, 2}, {0, 1, 2}, {1, 1, 2}, {0, 2, 2}}};

/// Rows run in alternate directions, which keeps the error from piling up on one side.
template <const auto& kShares>
void diffuse(Image& image, const Palette& palette) {
  // `errors` holds this row and the next two in turn, in sixteenths. Shares that leave the picture fall into
  // the margin.
  constexpr int kMargin = 2;
  Grid<Channels> errors({image.width() + 2 * kMargin, 3});
  for (int y = 0; y < image.height(); ++y) {
    Channels* const rows[] = {errors.row(y % 3) + kMargin, errors.row((y + 1) % 3) + kMargin,
                              errors.row((y + 2) % 3) + kMargin};
    Rgb* const pixels = image.row(y);
    const int step = y % 2 == 0 ? 1 : -1;
    const int first = step > 0 ? 0 : image.width() - 1;
    for (int x = first; x >= 0 && x < image.width(); x += step) {
      if (palette.rounded(pixels[x]) == pixels[x]) continue;
      Channels wanted = palette.light(pixels[x]);
      for (int c = 0; c < 3; ++c) wanted[c] += (rows[0][x][c] + 8) >> 4;
      pixels[x] = palette.nearest(wanted);
      const Channels shown = palette.light(pixels[x]);
      for (const Share& share : kShares) {
        Channels& neighbour = rows[share.down][x + share.ahead * step];
        for (int c = 0; c < 3; ++c) neighbour[c] += (wanted[c] - shown[c]) * share.sixteenths;
      }
    }
    errors.fill({0, y % 3, errors.width(), 1}, {});
  }
}

/// 0 to 63, in Bayer's 8x8 pattern.
int bayer_rank(int x, int y) {
  int rank = 0;
  for (int bit = 0; bit < 3; ++bit) rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
  return rank;
}

int difference(Rgb a, Rgb b) {
  return std::max({std::abs(a.r - b.r), std::abs(a.g - b.g), std::abs(a.b - b.b)});
}

/// Counts of pixels, by how they differ from their neighbours.
struct Texture {
  int all = 0;
  int soft = 0;
  int hard = 0;
  int soft_shades = 0;  ///< About how many colours the soft ones have.
};

/// Calls visit(color, right, below). Looking two pixels away finds slow gradients, and every other row and
/// column is evidence enough.
template <typename Visit>
void for_each_sample(const Image& image, Visit visit) {
  constexpr int kReach = 2;
  for (int y = 0; y < image.height(); y += 2) {
    const Rgb* const row = image.row(y);
    const Rgb* const lower = image.row(std::min(y + kReach, image.height() - 1));
    for (int x = 0; x < image.width(); x += 2) {
      visit(row[x], row[std::min(x + kReach, image.width() - 1)], lower[x]);
    }
  }
}

Texture texture_of(const Image& image) {
  constexpr int kLargestSoftStep = 40;
  constexpr uint32_t kKnuthsHashFactor = 2654435761U;
  Texture texture;
  std::vector<bool> seen(1 << 16);
  for_each_sample(image, [&](Rgb color, Rgb right, Rgb below) {
    const int step = std::max(difference(color, right), difference(color, below));
    ++texture.all;
    texture.hard += step > kLargestSoftStep;
    if (step == 0 || step > kLargestSoftStep) return;
    ++texture.soft;
    const uint32_t hash = color.packed() * kKnuthsHashFactor >> 16;
    texture.soft_shades += !seen[hash];
    seen[hash] = true;
  });
  return texture;
}

struct Shade {
  int faint_steps = 0;
  int samples = 0;
  int level_samples = 0;  ///< Those with a neighbour of the same colour, as in a band but not in noise.
};

/// The colours that have a neighbour which the eye cannot tell from them.
std::unordered_map<uint32_t, Shade> faintly_stepped_shades(const Image& image) {
  constexpr int kLargestFaintStep = 4;
  std::unordered_map<uint32_t, Shade> shades;
  for_each_sample(image, [&](Rgb color, Rgb right, Rgb below) {
    for (const Rgb other : {right, below}) {
      if (other == color || difference(color, other) > kLargestFaintStep) continue;
      ++shades[color.packed()].faint_steps;
      ++shades[other.packed()].faint_steps;
    }
  });
  return shades;
}

/// A faint gradient has few shades in wide bands, and so passes for flat art. But rounding takes its channels
/// up at different places, which tints the bands. Its shades are returned if they take up much of the
/// picture, the two commonest aside, which may be flat colours. The shares are a matter of judgement:
/// lowering them dithers the ripples around the edges in a JPEG.
std::unordered_set<uint32_t> shades_of_faint_gradients(const Image& image) {
  constexpr size_t kFewestShades = 4;
  constexpr int kWidestBand = 64;
  std::unordered_map<uint32_t, Shade> shades = faintly_stepped_shades(image);
  if (shades.size() < kFewestShades) return {};
  int all = 0;
  for_each_sample(image, [&](Rgb color, Rgb right, Rgb below) {
    ++all;
    const auto found = shades.find(color.packed());
    if (found == shades.end()) return;
    ++found->second.samples;
    found->second.level_samples += color == right || color == below;
  });
  std::unordered_set<uint32_t> colors;
  std::vector<int> bands;
  int grain = 0;
  for (const auto& [color, shade] : shades) {
    colors.insert(color);
    grain += shade.samples - shade.level_samples;
    // A band lies among shades like its own. A flat colour meets them only at a smoothed edge.
    if (shade.faint_steps * int64_t{kWidestBand} >= shade.samples) bands.push_back(shade.level_samples);
  }
  std::ranges::sort(bands, std::greater());
  const bool banded =
      bands.size() >= kFewestShades && 8 * std::accumulate(bands.begin() + 2, bands.end(), 0) > all;
  if (!banded && 2 * grain <= all) colors.clear();
  return colors;
}

/// Dithers those, and rounds the rest.
void dither_faint_gradients(Image& image, const Palette& palette) {
  const std::unordered_set<uint32_t> shades = shades_of_faint_gradients(image);
  for (Rgb& color : image) {
    if (shades.empty() || !shades.contains(color.packed())) color = palette.rounded(color);
  }
  if (!shades.empty()) diffuse<kFloydSteinberg>(image, palette);
}

}  // namespace

// Photos change a little nearly everywhere, while flat art changes either not at all or sharply. The
// thresholds are not derived from anything: lowering them dithers more art, and raising them bands more
// photos.
bool looks_shaded(const Image& image) {
  constexpr int kFewestShades = 17;
  const Texture texture = texture_of(image);
  if (texture.soft_shades < kFewestShades) return false;
  const bool largely_soft = 3 * texture.soft > texture.all;
  const bool more_soft_than_hard = texture.soft > 2 * texture.hard && 8 * texture.soft > texture.all;
  return largely_soft || more_soft_than_hard;
}

Image quantize(Image image, PixelFormat format, Dither dither) {
  if (format == PixelFormat::kRgb888) return image;
  if (dither == Dither::kAuto && looks_shaded(image)) dither = Dither::kFloydSteinberg;
  const Palette palette(format);
  if (dither == Dither::kFloydSteinberg) {
    diffuse<kFloydSteinberg>(image, palette);
  } else if (dither == Dither::kAtkinson) {
    diffuse<kAtkinson>(image, palette);
  } else if (dither == Dither::kOrdered) {
    for_each_point(image.bounds(), [&](int x, int y) {
      image.at(x, y) = palette.ranked(palette.light(image.at(x, y)), bayer_rank(x, y));
    });
  } else if (dither == Dither::kAuto && !is_mono(format)) {
    dither_faint_gradients(image, palette);
  } else {
    for (Rgb& color : image) color = palette.rounded(color);
  }
  return image;
}

}  // namespace panelc
