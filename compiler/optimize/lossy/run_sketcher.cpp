#include "compiler/optimize/lossy/run_sketcher.h"

#include <algorithm>
#include <tuple>

#include "runtime/panelc.h"

namespace panelc::search {
namespace {

// Prices are in eighths of a byte. A copy's include what it costs where the packer cannot make it as planned.
constexpr int kByte = 8;
constexpr int kNearCopy = 20;
constexpr int kFarCopy = 28;
constexpr int kRepeatedRows = 28;
constexpr int kLongestShortRun = PANELC_NEAR_COPY - PANELC_RUN - PANELC_RUN_BIAS - 1;
constexpr int kLongestShortCopy = PANELC_FAR_COPY - PANELC_NEAR_COPY - 1;

// These trade the time of a build against quality.
constexpr int kRowsSearched = 4;
constexpr int kColumnsSearched = 4;
constexpr int kRunLengths[] = {4, 6, 9, 14, kLongestShortRun, 40, 80, 160, INT16_MAX};

// With the repeating of rows, that fills a decoder's stack.
constexpr int kMostGenerations = PANELC_DEEPEST_COPY - 1;

/// The first lengths of symbols, in quarters of the pixels that a byte has to cover.
constexpr int kQuartersOfLength[] = {1, 2, 3, 5, 9};
constexpr int kBytesForEachSymbol = 16;

int squared_length(Rgb color) {
  return squared_distance(color, kBlack);
}

Rgb mean_color(const std::array<int64_t, 3>& sums, int64_t count) {
  const auto channel = [&](int c) { return low_byte((sums[c] + count / 2) / count); };
  return {channel(0), channel(1), channel(2)};
}

Image mean_of_bands(const Image& source, int band) {
  Image means({source.width(), divide_up(source.height(), band)});
  for_each_point(means.bounds(), [&](int x, int y) {
    const int rows = std::min(band, source.height() - y * band);
    std::array<int64_t, 3> sums{};
    for (int row = 0; row < rows; ++row) {
      const Rgb color = source.at(x, y * band + row);
      sums = {sums[0] + color.r, sums[1] + color.g, sums[2] + color.b};
    }
    means.at(x, y) = mean_color(sums, rows);
  });
  return means;
}

}  // namespace

RunSketcher::RunSketcher(const Image& source, PixelFormat format, int band, int bytes)
    : size_(source.size()),
      format_(format),
      band_(band),
      depth_(static_cast<int>(packed_size({1, 1}, format))),
      wanted_(mean_of_bands(source, band)),
      drawn_(wanted_.size()),
      generations_(wanted_.size()) {
  constexpr int kLengths = std::size(kQuartersOfLength);
  const int count = std::clamp<int>(bytes / kBytesForEachSymbol, kLengths, PANELC_LITERAL);
  const Palette palette = choose_palette(wanted_, format, count / kLengths);
  for (int index = 0; index < count; ++index) {
    const int64_t length = wanted_.size().area() * kQuartersOfLength[index % kLengths] / 4 / bytes;
    symbols_.push_back({palette[index / kLengths % palette.size()],
                        static_cast<int>(std::clamp<int64_t>(length, 1, std::min(size_.width, UINT8_MAX)))});
  }
}

RunSketcher::Sums RunSketcher::sums_of(int x, int length) const {
  const Sums& before = sums_[x];
  const Sums& after = sums_[x + length];
  return {after[0] - before[0], after[1] - before[1], after[2] - before[2]};
}

Rgb RunSketcher::mean_of(int x, int length) const {
  const Sums sums = sums_of(x, length);
  return mean_color({sums[0], sums[1], sums[2]}, length);
}

Rgb RunSketcher::nearest_symbol_color(Rgb color) {
  int& nearest = nearest_[(color.r >> 3) << 10 | (color.g >> 3) << 5 | color.b >> 3];
  if (nearest < 0) {
    const auto distance = [&](const Symbol& symbol) { return squared_distance(symbol.color, color); };
    nearest = static_cast<int>(std::ranges::min_element(symbols_, {}, distance) - symbols_.begin());
  }
  return symbols_[nearest].color;
}

/// Errors leave out the squares of the wanted pixels, which every way through a row has in common.
void RunSketcher::offer(int x, int64_t error, Step step) {
  step.cost = steps_[x].cost + error * kByte * band_ + lambda_ * step.price;
  if (step.cost < steps_[x + step.length].cost) steps_[x + step.length] = step;
}

void RunSketcher::offer_runs(int x) {
  const auto error = [&](Rgb color, int length) {
    const Sums sums = sums_of(x, length);
    return int64_t{length} * squared_length(color) -
           2 * (int64_t{color.r} * sums[0] + int64_t{color.g} * sums[1] + int64_t{color.b} * sums[2]);
  };
  const int room = size_.width - x;
  // They are in order of length, and only the best of each length is offered.
  for (int index = 0; index < count_of(symbols_) && symbols_[index].length <= room;) {
    const int length = symbols_[index].length;
    std::pair<int64_t, int> best{INT64_MAX, 0};
    for (; index < count_of(symbols_) && symbols_[index].length == length; ++index) {
      const int64_t own = error(symbols_[index].color, length);
      if (own < best.first) best = {own, index};
    }
    offer(x, best.first,
          {.length = length, .price = kByte, .color = symbols_[best.second].color, .symbol = best.second});
  }
  for (const int longest : kRunLengths) {
    const int length = std::min(longest, room);
    const Rgb color = nearest_symbol_color(mean_of(x, length));
    offer(x, error(color, length),
          {.length = length, .price = (length <= kLongestShortRun ? 2 : 3) * kByte, .color = color});
  }
  const Rgb exact = nearest_color(mean_of(x, 1), format_);
  offer(x, error(exact, 1), {.length = 1, .price = depth_ * kByte + kByte / 2, .color = exact});
}

void RunSketcher::offer_copies(Point at) {
  const Rect searched =
      Rect{at.x - kColumnsSearched, at.y - kRowsSearched, 2 * kColumnsSearched + 1, kRowsSearched}.intersect(
          drawn_.bounds());
  for_each_point(searched, [&](int x, int y) {
    if (offsets_.at(x, y) < 0) return;
    const int distance = price_ + at.x * (price_ / at.y) / size_.width - offsets_.at(x, y);
    const int price = distance < UINT8_MAX * kByte ? kNearCopy : kFarCopy;
    const int longest = std::min(size_.width - std::max(x, at.x), x == at.x ? INT16_MAX : kLongestShortCopy);
    const Rgb* const from = drawn_.row(y) + x;
    const Rgb* const wanted = wanted_.row(at.y) + at.x;
    int64_t error = 0;
    int64_t squares = 0;
    for (int i = 0; i < longest && generations_.at(x + i, y) < kMostGenerations; ++i) {
      error += squared_distance(from[i], wanted[i]);
      squares += squared_length(wanted[i]);
      // By then, a few more bytes would have done better.
      if (error * band_ > lambda_ * (3 + i / 4)) break;
      if (i + 1 <= PANELC_WORD_LENGTH) continue;
      offer(at.x, error - squares,
            {.length = i + 1, .price = price + (i < kLongestShortCopy ? 0 : kByte), .source = Point{x, y}});
    }
  });
}

void RunSketcher::credit(Symbol& symbol, int x) const {
  const Sums sums = sums_of(x, symbol.length);
  const Rgb mean = mean_of(x, symbol.length);
  const int64_t error = int64_t{symbol.length} * squared_distance(mean, symbol.color);
  ++symbol.uses;
  for (size_t c = 0; c < sums.size(); ++c) symbol.sums[c] += sums[c];
  symbol.error += error;
  if (error > symbol.worst_error) std::tie(symbol.worst_error, symbol.worst_color) = std::pair(error, mean);
}

/// Returns its price.
int RunSketcher::draw_row(int y) {
  sums_.assign(1, {});
  for (const Rgb color : std::span(wanted_.row(y), size_.width)) {
    sums_.push_back({sums_.back()[0] + color.r, sums_.back()[1] + color.g, sums_.back()[2] + color.b});
  }
  steps_.assign(sums_.size(), {});
  steps_[0].cost = 0;
  for (int x = 0; x < size_.width; ++x) {
    offer_runs(x);
    offer_copies({x, y});
  }

  std::vector<int> ends;
  for (int end = size_.width; end > 0; end -= steps_[end].length) ends.push_back(end);
  int price = 0;
  for (; !ends.empty(); ends.pop_back()) {
    const Step& step = steps_[ends.back()];
    const int x = ends.back() - step.length;
    offsets_.at(x, y) = price_ + price;
    price += step.price;
    if (step.symbol >= 0) credit(symbols_[step.symbol], x);
    for (int i = 0; i < step.length; ++i) {
      drawn_.at(x + i, y) = step.source ? drawn_.at(step.source->x + i, step.source->y) : step.color;
      generations_.at(x + i, y) =
          low_byte(step.source ? generations_.at(step.source->x + i, step.source->y) + 1 : 0);
    }
  }
  return price + (band_ > 1 ? kRepeatedRows : 0);
}

void RunSketcher::improve_symbols() {
  std::ranges::stable_sort(symbols_, std::greater(), &Symbol::uses);
  // The least used eighth goes, as far as it is used much less than the rest.
  const int fair_uses = symbols_[symbols_.size() / 2].uses;
  auto idle = symbols_.end();
  while (idle[-1].uses == 0 ||
         (idle[-1].uses < fair_uses / 3 && symbols_.end() - idle < count_of(symbols_) / 8)) {
    if (--idle == symbols_.begin()) break;
  }
  std::ranges::stable_sort(symbols_.begin(), idle, std::greater(), &Symbol::error);
  std::vector<Symbol> next;
  for (const Symbol& symbol : std::span(symbols_.begin(), idle)) {
    const Rgb mean = mean_color(symbol.sums, int64_t{symbol.uses} * symbol.length);
    next.push_back({nearest_color(mean, format_), symbol.length});
  }
  const size_t busy = next.size();
  for (size_t index = busy; index < symbols_.size(); ++index) {
    const Symbol& needy = symbols_[busy == 0 ? index : (index - busy) % busy];
    const Rgb between = mean_color({needy.color.r + needy.worst_color.r, needy.color.g + needy.worst_color.g,
                                    needy.color.b + needy.worst_color.b},
                                   2);
    next.push_back({busy == 0 ? needy.color : nearest_color(between, format_), needy.length});
  }
  symbols_ = std::move(next);
}

RunSketcher::Sketch RunSketcher::sketch(int64_t lambda) {
  lambda_ = lambda;
  price_ = 0;
  nearest_.assign(1 << 15, -1);
  offsets_ = Grid<int>(drawn_.size(), -1);
  std::ranges::stable_sort(symbols_, {}, &Symbol::length);
  for (int y = 0; y < drawn_.height(); ++y) price_ += draw_row(y);

  Sketch sketch{Image(size_), price_ / kByte};
  for (const Symbol& symbol : symbols_) sketch.bytes += symbol.uses > 0 ? depth_ + 1 : 0;
  for_each_point(sketch.picture.bounds(),
                 [&](int x, int y) { sketch.picture.at(x, y) = drawn_.at(x, y / band_); });
  improve_symbols();
  return sketch;
}

}  // namespace panelc::search
