#include "compiler/optimize/lossy/flash_fit.h"

#include <algorithm>

#include "compiler/optimize/lossy/run_sketcher.h"

namespace panelc {
namespace {

using search::RunSketcher;

constexpr int kColorCounts[] = {128, 96, 64, 48, 32, 24, 16, 12, 8, 6, 4, 3, 2};
// Fewer colours alone keep what repeats in artwork, but seldom save more than this factor.
constexpr int kMostSavedByColors = 4;
constexpr int kBands[] = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 64};

// These trade the time of a build against quality and unused bytes.
constexpr int kTrialSketches = 5;
constexpr int kFinalSketches = 12;
constexpr int kLeastFinalSketches = 6;
constexpr int kUnusedShare = 100;

/// Each cell in the colour nearest to its mean.
Image mosaic(const Image& source, Size cell, PixelFormat format) {
  Image picture(source.size());
  for (int top = 0; top < source.height(); top += cell.height) {
    for (int left = 0; left < source.width(); left += cell.width) {
      const Rect area = Rect::at({left, top}, cell).intersect(source.bounds());
      std::array<int64_t, 3> sums{};
      for (const Rgb color : source.crop(area))
        sums = {sums[0] + color.r, sums[1] + color.g, sums[2] + color.b};
      const auto mean = [&](int channel) { return low_byte(sums[channel] / area.area()); };
      picture.fill(area, nearest_color({mean(0), mean(1), mean(2)}, format));
    }
  }
  return picture;
}

class FlashFitter {
 public:
  explicit FlashFitter(const FlashTask& task) : task_(task) {}

  std::optional<Image> run() {
    if (task_.bytes(task_.exact) <= task_.max_bytes) return task_.exact;
    const int undithered = consider(mosaic(task_.source, {1, 1}, task_.format));
    if (best_) return best_;
    if (consider(mosaic(task_.source, task_.source.size(), task_.format)) > task_.max_bytes) return {};
    if (!is_mono(task_.format)) {
      if (undithered / kMostSavedByColors <= task_.max_bytes) try_fewer_colors();
      try_sketches();
    }
    try_mosaics();
    return best_;
  }

 private:
  /// A sketcher, and the lambda for its next sketch.
  struct Attempt {
    RunSketcher sketcher;
    int64_t lambda = 0;
    double psnr = 0;
  };

  /// Returns its bytes.
  int consider(Image picture) {
    const int bytes = task_.bytes(picture);
    const double quality = psnr(task_.source, picture);
    if (bytes <= task_.max_bytes && (!best_ || quality > best_psnr_)) {
      best_ = std::move(picture);
      best_psnr_ = quality;
    }
    return bytes;
  }

  void try_fewer_colors() {
    for (size_t low = 0, high = std::size(kColorCounts); low < high;) {
      const size_t middle = (low + high) / 2;
      const search::Palette palette =
          search::choose_palette(task_.source, task_.format, kColorCounts[middle]);
      const auto nearest = [&](Rgb color) { return palette[search::nearest_index(palette, color)]; };
      if (consider(task_.source.map(nearest)) <= task_.max_bytes) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
  }

  /// Bytes fall with about the square root of lambda. It aims a little low, so as to land within the budget.
  int64_t next_lambda(int64_t lambda, int bytes) const {
    const int64_t aim = task_.max_bytes - task_.max_bytes / kUnusedShare / 2;
    const int64_t got = std::clamp<int64_t>(bytes, aim / 3, aim * 3);
    return std::clamp<int64_t>(lambda * got / aim * got / aim + (got > aim ? 1 : 0), 1, INT32_MAX);
  }

  Attempt attempt(int band, int64_t lambda) const {
    Attempt attempt{RunSketcher(task_.source, task_.format, band, task_.max_bytes), lambda};
    for (int round = 0; round < kTrialSketches; ++round) {
      const RunSketcher::Sketch sketch = attempt.sketcher.sketch(attempt.lambda);
      attempt.lambda = next_lambda(attempt.lambda, sketch.bytes);
      // To compare sketches that miss the budget: a hundredth more bytes buys about 0.04 dB.
      attempt.psnr =
          psnr(task_.source, sketch.picture) + 4.0 * (task_.max_bytes - sketch.bytes) / task_.max_bytes;
    }
    return attempt;
  }

  void try_sketches() {
    const int64_t pixels_in_byte = task_.source.size().area() / task_.max_bytes + 1;
    std::optional<Attempt> best;
    for (const int band : kBands) {
      // The best blocks are wider than high, but not by very much.
      if (int64_t{band} * band * 16 < pixels_in_byte && band < std::ranges::max(kBands)) continue;
      Attempt next = attempt(band, best ? best->lambda : 150 * pixels_in_byte);
      if (best && next.psnr <= best->psnr) break;
      best = std::move(next);
    }
    for (int round = 1; round <= kFinalSketches; ++round) {
      const int bytes = consider(best->sketcher.sketch(best->lambda).picture);
      const int unused = task_.max_bytes - bytes;
      if (round >= kLeastFinalSketches && unused >= 0 && unused <= task_.max_bytes / kUnusedShare) break;
      best->lambda = next_lambda(best->lambda, bytes);
    }
  }

  /// Only those that would be better are packed.
  void try_mosaics() {
    for (int side = 1; side < std::max(task_.source.width(), task_.source.height()); side *= 2) {
      for (const Size cell : {Size{2 * side, side}, Size{side, 2 * side}, Size{2 * side, 2 * side}}) {
        Image picture = mosaic(task_.source, cell, task_.format);
        if (psnr(task_.source, picture) > best_psnr_) consider(std::move(picture));
      }
    }
  }

  const FlashTask& task_;
  std::optional<Image> best_;
  double best_psnr_ = 0;
};

}  // namespace

std::optional<Image> fit_to_flash(const FlashTask& task) {
  return FlashFitter(task).run();
}

}  // namespace panelc
