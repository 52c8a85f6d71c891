#include "compiler/optimize/lossy/sketcher.h"

#include "compiler/optimize/search/guillotine.h"

namespace panelc::search {
namespace {

// The sides that rectangles may have, in cells. Time and memory grow with the square of their number.
constexpr int kSketchLengths[] = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32};
constexpr int kLengthCount = count_of(kSketchLengths);
// Cells grow with the picture, which keeps the search the same size. A 160x128 picture gets cells of 2x2.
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
  // The ground must be there for stencils to stand on, and black where it is a stencil's only background.
  for (const Rgb needed : {ground, costs.any_background ? ground : kBlack}) {
    if (nearest_color(needed, format) == needed && std::ranges::count(palette_, needed) == 0) {
      palette_.push_back(needed);
    }
  }
  for (auto* least : {&errors_.ground, &errors_.fill, &errors_.stencil, &errors_.pixels}) {
    least->assign(static_cast<size_t>(grid_.area()) * kLengthCount * kLengthCount, kHuge);
  }
  const auto distances_to = [&](Rgb color) {
    return source.map([&](Rgb pixel) { return squared_distance(pixel, color); });
  };
  lower(errors_.ground, distances_to(ground));
  lower(errors_.pixels,
        source.map([&](Rgb pixel) { return squared_distance(pixel, nearest_color(pixel, format)); }));
  for (const Rgb color : palette_) lower(errors_.fill, distances_.emplace_back(distances_to(color)));

  if (costs.stencil) measure_stencils();
}

void Sketcher::measure_stencils() {
  Grid<int> nearer(source_.size());
  for (int a = 0; a < count_of(palette_); ++a) {
    for (int b = 0; b < a; ++b) {
      if (!costs_.any_background && palette_[a] != kBlack && palette_[b] != kBlack) continue;
      pairs_.emplace_back(a, b);
      std::transform(distances_[a].begin(), distances_[a].end(), distances_[b].begin(), nearer.begin(),
                     [](int p, int q) { return std::min(p, q); });
      lower(errors_.stencil, nearer);
    }
  }
}

size_t Sketcher::row_offset(int y, Size cells) const {
  const int row = (y * kLengthCount + ladder_index(cells.height)) * kLengthCount + ladder_index(cells.width);
  return static_cast<size_t>(row) * grid_.width;
}

Grid<double> Sketcher::corner_sums(const Grid<int>& pixel_errors) const {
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
  return sums;
}

void Sketcher::lower(std::vector<float>& least, const Grid<int>& pixel_errors) const {
  const Grid<double> sums = corner_sums(pixel_errors);
  // The sums from the left within the rows of one height. Any rectangle's error is a difference of two.
  std::vector<float> strip(grid_.width + 1);
  for (int y = 0; y < grid_.height; ++y) {
    for (int h = 0; h < kLengthCount && y + kSketchLengths[h] <= grid_.height; ++h) {
      for (int x = 0; x <= grid_.width; ++x) {
        strip[x] = static_cast<float>(sums.at(x, y + kSketchLengths[h]) - sums.at(x, y));
      }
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

Sketcher::LeafBytes Sketcher::leaf_bytes(const Rect& area) const {
  // The changes of colour that ordering typically leaves for each.
  constexpr Cost kChangesPerFill = 0.1F;
  constexpr Cost kChangesPerStencil = 0.6F;
  const Cost change = is_mono(format_) ? 0 : costs_.color_change;
  return {costs_.fill(area, kWhite) + kChangesPerFill * change,
          costs_.stencil ? costs_.stencil->of(area) + kChangesPerStencil * change : kImpossible,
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
    // The partition does not say which kind made a leaf cheap, so that is worked out again.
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

int64_t Sketcher::error_of(const Rect& area, ColorPair colors) const {
  int64_t error = 0;
  for (int y = area.y; y < area.bottom(); ++y) {
    const int* const first = distances_[colors.first].row(y);
    const int* const second = distances_[colors.second].row(y);
    for (int x = area.x; x < area.right(); ++x) error += std::min(first[x], second[x]);
  }
  return error;
}

void Sketcher::choose_colors(PaintStep& step) const {
  int64_t least = INT64_MAX;
  const auto consider = [&](ColorPair colors) {
    const int64_t error = error_of(step.area, colors);
    if (error >= least) return;
    least = error;
    step.color = palette_[colors.first];
    step.second = palette_[colors.second];
  };
  if (step.kind == PaintStep::kStencil) {
    for (const ColorPair& pair : pairs_) consider(pair);
  } else if (step.kind == PaintStep::kFill) {
    for (int i = 0; i < count_of(palette_); ++i) consider({i, i});
  }
}

Rgb Sketcher::color_shown(const PaintStep& step, Rgb pixel) const {
  if (step.kind == PaintStep::kPixels) return nearest_color(pixel, format_);
  return squared_distance(pixel, step.color) <= squared_distance(pixel, step.second) ? step.color
                                                                                     : step.second;
}

void Sketcher::paint(Sketch& sketch, PaintStep step) const {
  choose_colors(step);
  for_each_point(step.area,
                 [&](int x, int y) { sketch.picture.at(x, y) = color_shown(step, source_.at(x, y)); });
  sketch.steps.push_back(step);
}

}  // namespace panelc::search
