#include "compiler/optimize/glyphs/plates.h"

#include <utility>

#include "compiler/optimize/lossy/fidelity.h"

namespace panelc::search {
namespace {

// Of u8g's format 0.
constexpr int kGlyphRecordBytes = 6;
constexpr int kMostBitmapBytes = 255;

// How far an edge can move at a time. Rows are padded to bytes, so sideways it takes a byte's worth.
constexpr Size kPlateReach{8, 5};

// A plate is moved and recoloured by turns. Further turns are left to the next round of the search.
constexpr int kPlateTurns = 3;

}  // namespace

int font_bytes(const Rect& area) {
  return kGlyphRecordBytes + divide_up(area.width, 8) * area.height;
}

Rgb ColorSum::mean() const {
  const auto channel = [&](int64_t sum) { return low_byte((sum + count / 2) / count); };
  return {channel(red), channel(green), channel(blue)};
}

Plates::Plates(const Image& source, Image below, PixelFormat format)
    : source_(source), below_(std::move(below)), format_(format), errors_(source.size()) {
  measure(source_.bounds());
}

void Plates::lay(const Plate& plate, const Rect& within) {
  const Rect area = plate.area.intersect(within);
  for (int y = area.y; y < area.bottom(); ++y) {
    const Rgb* const wanted = source_.row(y);
    int* const errors = errors_.row(y);
    for (int x = area.x; x < area.right(); ++x) {
      errors[x] = std::min(errors[x], squared_distance(wanted[x], plate.color));
    }
  }
}

void Plates::measure(const Rect& area) {
  for_each_point(
      area, [&](int x, int y) { errors_.at(x, y) = squared_distance(source_.at(x, y), below_.at(x, y)); });
  for (const Plate& plate : plates_) {
    if (plate.area.overlaps(area)) lay(plate, area);
  }
}

/// Leaves a plate without an area in its place.
Plate Plates::lift(size_t index) {
  const Plate plate = std::exchange(plates_[index], {});
  measure(plate.area);
  return plate;
}

void Plates::put_back(size_t index, const Plate& plate) {
  plates_[index] = plate;
  lay(plate, plate.area);
}

void Plates::sum_gains(const Rect& window, Rgb color) {
  window_ = window;
  const int stride = window.width + 1;
  gains_.resize(static_cast<size_t>(stride) * (window.height + 1));
  int64_t* sums = gains_.data();
  std::fill_n(sums, stride, 0);
  for (int y = window.y; y < window.bottom(); ++y) {
    const Rgb* const wanted = source_.row(y) + window.x;
    const int* const errors = errors_.row(y) + window.x;
    sums += stride;
    sums[0] = 0;
    int in_row = 0;
    for (int x = 0; x < window.width; ++x) {
      in_row += std::max(0, errors[x] - squared_distance(wanted[x], color));
      sums[x + 1] = sums[x + 1 - stride] + in_row;
    }
  }
}

int64_t Plates::gain_in(const Rect& area) const {
  const ptrdiff_t stride = window_.width + 1;
  const int64_t* const top = gains_.data() + (area.y - window_.y) * stride + (area.x - window_.x);
  const int64_t* const bottom = top + area.height * stride;
  return bottom[area.width] - bottom[0] - top[area.width] + top[0];
}

/// Finds the best columns for its rows, then the best top and bottom for those, until nothing moves.
Rect Plates::best_area(Rect area, const PlatePrice& price) const {
  double best = static_cast<double>(gain_in(area)) - price.of(area);
  const auto consider = [&](const Rect& other) {
    const double profit = static_cast<double>(gain_in(other)) - price.of(other);
    if (profit <= best || other.height > kLongestPlateSide) return;
    if (font_bytes(other) > kGlyphRecordBytes + kMostBitmapBytes) return;
    best = profit;
    area = other;
  };
  for (Rect before; before != area;) {
    before = area;
    const int widest = std::min(before.width + 8, kLongestPlateSide);
    for (int padded = std::max(8, round_up(before.width, 8) - 8); padded <= widest; padded += 8) {
      const int width = std::min(padded, window_.width);
      for (int x = window_.x; x + width <= window_.right(); ++x) consider({x, area.y, width, area.height});
    }
    for (int top = window_.y; top < area.bottom(); ++top) {
      consider({area.x, top, area.width, area.bottom() - top});
    }
    for (int bottom = area.y + 1; bottom <= window_.bottom(); ++bottom) {
      consider({area.x, area.y, area.width, bottom - area.y});
    }
  }
  return area;
}

/// The mean of the pixels that the plate would win.
Rgb Plates::better_color(const Plate& plate) const {
  ColorSum won;
  for_each_point(plate.area, [&](int x, int y) {
    const Rgb wanted = source_.at(x, y);
    if (squared_distance(wanted, plate.color) < errors_.at(x, y)) won.add(wanted);
  });
  return won.count == 0 ? plate.color : nearest_color(won.mean(), format_);
}

/// Returns its gain less its price.
double Plates::improve(Plate& plate, const PlatePrice& price) {
  const bool shares_color = !plate.zone.empty();
  const Rect limit = shares_color ? plate.zone.intersect(source_.bounds()) : source_.bounds();
  for (int turn = 1;; ++turn) {
    const Rect& area = plate.area;
    const Rect around{area.x - kPlateReach.width, area.y - kPlateReach.height,
                      area.width + 2 * kPlateReach.width, area.height + 2 * kPlateReach.height};
    sum_gains(around.intersect(limit), plate.color);
    plate.area = best_area(area, price);
    const Rgb color = shares_color || turn == kPlateTurns ? plate.color : better_color(plate);
    if (color == plate.color) return static_cast<double>(gain_in(plate.area)) - price.of(plate.area);
    plate.color = color;
  }
}

void Plates::offer(Plate seed, const PlatePrice& price) {
  seed.color = nearest_color(seed.color, format_);
  seed.color = better_color(seed);
  if (improve(seed, price) <= 0) return;
  plates_.push_back(seed);
  lay(seed, seed.area);
}

void Plates::refit_all(const PlatePrice& price) {
  for (size_t i = 0; i < plates_.size(); ++i) {
    Plate plate = lift(i);
    if (improve(plate, price) > 0) put_back(i, plate);
  }
  std::erase_if(plates_, [](const Plate& plate) { return plate.area.empty(); });
}

void Plates::drop_weakest(const PlatePrice& price) {
  std::vector<double> yields;
  for (size_t i = 0; i < plates_.size(); ++i) {
    const Plate plate = lift(i);
    sum_gains(plate.area, plate.color);
    yields.push_back(static_cast<double>(gain_in(plate.area)) / price.of(plate.area));
    put_back(i, plate);
  }
  const auto weakest = std::ranges::min_element(yields) - yields.begin();
  lift(static_cast<size_t>(weakest));
  plates_.erase(plates_.begin() + weakest);
}

void Plates::replace(std::vector<Plate> plates) {
  plates_ = std::move(plates);
  measure(source_.bounds());
}

void Plates::replace_below(Rgb color) {
  below_.fill(below_.bounds(), color);
  measure(source_.bounds());
}

Grid<int> Plates::owners() const {
  Grid<int> owners(source_.size(), kNoPlate);
  for (int index = 0; index < count_of(plates_); ++index) {
    for_each_point(plates_[index].area, [&](int x, int y) {
      const int error = squared_distance(source_.at(x, y), plates_[index].color);
      if (error == errors_.at(x, y) && error < squared_distance(source_.at(x, y), below_.at(x, y))) {
        owners.at(x, y) = index;
      }
    });
  }
  return owners;
}

std::vector<ColorSum> Plates::sums() const {
  std::vector<ColorSum> sums(plates_.size() + 1);
  const Grid<int> owner = owners();
  for_each_point(owner.bounds(), [&](int x, int y) {
    sums[owner.at(x, y) == kNoPlate ? count_of(plates_) : owner.at(x, y)].add(source_.at(x, y));
  });
  return sums;
}

Image Plates::picture() const {
  Image picture = below_;
  const Grid<int> owner = owners();
  for_each_point(owner.bounds(), [&](int x, int y) {
    if (owner.at(x, y) != kNoPlate) picture.at(x, y) = plates_[owner.at(x, y)].color;
  });
  return picture;
}

}  // namespace panelc::search
