#include "compiler/optimize/lossy/sketcher.h"

#include "compiler/optimize/search/guillotine.h"

namespace panelc {
namespace {

constexpr int kSketchLengths[] = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32};
constexpr int kLengthCount = count_of(kSketchLengths);
// Cells grow with the picture, which keeps the search the same size.
constexpr int kMostCells = 6000;
constexpr float kHuge = 1e30F;

int ladder_index(int length) {
  return static_cast<int>(std::ranges::find(kSketchLengths, length) - std::begin(kSketchLengths));
}

int cell_side(Size size) {
  int side = 1;
  while (size.area() > int64_t{kMostCells} * side * side) side *= 2;
  return side;
}

}  // namespace

Sketcher::Sketcher(const Image& source, PixelFormat format, Palette palette, Rgb ground, const Costs& costs)
    : source_(source),
      format_(format),
      palette_(std::move(palette)),
      ground_(ground),
      costs_(costs),
      cell_(cell_side(source.size())),
      grid_{divide_up(source.width(), cell_), divide_up(source.height(), cell_)} {
  for (const Rgb needed : {ground, costs.any_background ? ground : kBlack}) {
    if (nearest_color(needed, format) == needed && std::ranges::count(palette_, needed) == 0)
      palette_.push_back(needed);
  }
  for (auto* least : {&errors_.ground, &errors_.fill, &errors_.stencil, &errors_.pixels}) {
    least->assign(grid_.area() * kLengthCount * kLengthCount, kHuge);
  }
  const auto distances_to = [&](Rgb color) {
    return source.map([&](Rgb pixel) { return squared_distance(pixel, color); });
  };
  lower(errors_.ground, distances_to(ground));
  lower(errors_.pixels,
        source.map([&](Rgb pixel) { return squared_distance(pixel, nearest_color(pixel, format)); }));
  for (const Rgb color : palette_) lower(errors_.fill, distances_.emplace_back(distances_to(color)));

  Grid<int> nearer(source.size());
  for (int a = 0; costs.stencil && a < count_of(palette_); ++a) {
    for (int b = 0; b < a; ++b) {
      if (!costs.any_background && palette_[a] != kBlack && palette_[b] != kBlack) continue;
      pairs_.emplace_back(a, b);
      std::transform(distances_[a].begin(), distances_[a].end(), distances_[b].begin(), nearer.begin(),
                     [](int p, int q) { return std::min(p, q); });
      lower(errors_.stencil, nearer);
    }
  }
}

size_t Sketcher::row_offset(int y, Size cells) const {
  return static_cast<size_t>((y * kLengthCount + ladder_index(cells.height)) * kLengthCount +
                             ladder_index(cells.width)) *
         grid_.width;
}

void Sketcher::lower(std::vector<float>& least, const Grid<int>& pixel_errors) const {
  Grid<double> sums({grid_.width + 1, grid_.height + 1});
  std::vector<int> band(grid_.width * static_cast<size_t>(cell_));
  for (int y = 0; y < grid_.height; ++y) {
    std::ranges::fill(band, 0);
    for (int row = y * cell_; row < std::min((y + 1) * cell_, pixel_errors.height()); ++row) {
      std::transform(pixel_errors.row(row), pixel_errors.row(row) + pixel_errors.width(), band.begin(),
                     band.begin(), std::plus());
    }
    int64_t running = 0;
    for (int x = 0; x < grid_.width; ++x) {
      for (int i = 0; i < cell_; ++i) running += band[x * cell_ + i];
      sums.at(x + 1, y + 1) = sums.at(x + 1, y) + static_cast<double>(running);
    }
  }
  std::vector<float> strip(grid_.width + 1);
  for (int y = 0; y < grid_.height; ++y) {
    for (int h = 0; h < kLengthCount && y + kSketchLengths[h] <= grid_.height; ++h) {
      for (int x = 0; x <= grid_.width; ++x)
        strip[x] = static_cast<float>(sums.at(x, y + kSketchLengths[h]) - sums.at(x, y));
      float* __restrict out = &least[row_offset(y, {1, kSketchLengths[h]})];
      for (const int width : kSketchLengths) {
        const float* __restrict const in = strip.data();
        for (int x = 0, count = grid_.width - width + 1; x < count; ++x) {
          const float error = in[x + width] - in[x];
          out[x] = error < out[x] ? error : out[x];
        }
        out += grid_.width;
      }
    }
  }
}

Rect Sketcher::in_pixels(const Rect& cells) const {
  return {cells.x * cell_, cells.y * cell_, cells.width * cell_, cells.height * cell_};
}

/// For a fill, a stencil and pixels. The shares of colour changes are what ordering typically leaves.
std::array<Cost, 3> Sketcher::leaf_bytes(const Rect& area) const {
  const Cost change = is_mono(format_) ? 0 : costs_.color_change;
  return {costs_.fill(area, kWhite) + 0.1F * change,
          costs_.stencil ? costs_.stencil->of(area) + 0.6F * change : kImpossible,
          costs_.pixels ? costs_.pixels->of(area) : kImpossible};
}

Sketch Sketcher::draw(float error_per_byte) const {
  // In bytes, so that the partition's own small tolls mean the same at any rate.
  const float weight = 1 / error_per_byte;
  const auto leaf_costs = [&](int y, Size cells, Cost* __restrict out) {
    const auto [fill, stencil, pixels] = leaf_bytes(in_pixels(Rect::of(cells)));
    const size_t row = row_offset(y, cells);
    for (int x = 0, count = grid_.width - cells.width + 1; x < count; ++x) {
      const auto least = [](Cost a, Cost b) { return a < b ? a : b; };
      out[x] = least(
          least(weight * errors_.ground[row + x], weight * errors_.fill[row + x] + fill),
          least(weight * errors_.stencil[row + x] + stencil, weight * errors_.pixels[row + x] + pixels));
    }
  };
  Sketch sketch{Image(source_.size(), ground_)};
  for (const Rect& cells : cheapest_partition(grid_, kSketchLengths, leaf_costs)) {
    const size_t at = row_offset(cells.y, cells.size()) + cells.x;
    const auto [fill, stencil, pixels] = leaf_bytes(in_pixels(Rect::of(cells.size())));
    const Cost options[] = {weight * errors_.ground[at], weight * errors_.fill[at] + fill,
                            weight * errors_.stencil[at] + stencil, weight * errors_.pixels[at] + pixels};
    constexpr PaintStep::Kind kKinds[] = {PaintStep::kFill, PaintStep::kStencil, PaintStep::kPixels};
    const auto choice = std::ranges::min_element(options) - options;
    if (choice > 0) paint(sketch, {kKinds[choice - 1], in_pixels(cells).intersect(source_.bounds())});
  }
  return sketch;
}

/// Finds the step's colours, and adds it.
void Sketcher::paint(Sketch& sketch, PaintStep step) const {
  const auto error_of = [&](std::pair<int, int> pair) {
    int64_t error = 0;
    for (int y = step.area.y; y < step.area.bottom(); ++y) {
      const int* const a = distances_[pair.first].row(y);
      const int* const b = distances_[pair.second].row(y);
      for (int x = step.area.x; x < step.area.right(); ++x) error += std::min(a[x], b[x]);
    }
    return error;
  };
  std::vector<std::pair<int, int>> choices =
      step.kind == PaintStep::kStencil ? pairs_ : std::vector<std::pair<int, int>>();
  for (int i = 0; step.kind == PaintStep::kFill && i < count_of(palette_); ++i) choices.emplace_back(i, i);
  int64_t least = INT64_MAX;
  for (const auto& pair : choices) {
    const int64_t error = error_of(pair);
    if (error >= least) continue;
    least = error;
    step.color = palette_[pair.first];
    step.second = palette_[pair.second];
  }
  for_each_point(step.area, [&](int x, int y) {
    const Rgb pixel = source_.at(x, y);
    sketch.picture.at(x, y) = step.kind == PaintStep::kPixels ? nearest_color(pixel, format_)
                              : squared_distance(pixel, step.color) <= squared_distance(pixel, step.second)
                                  ? step.color
                                  : step.second;
  });
  sketch.steps.push_back(step);
}

}  // namespace panelc
