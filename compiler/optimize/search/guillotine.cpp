#include "compiler/optimize/search/guillotine.h"

namespace panelc::search {
namespace {

// A cut must gain something, or rounding would break even areas into crumbs.
constexpr Cost kCutToll = 0.01F;

/// The cheapest way to make up each length from the start, out of pieces from the ladder.
struct Chain {
  template <typename PieceCost>
  Chain(int total, std::span<const int> lengths, PieceCost piece_cost)
      : costs(total + 1, 1e30), last(total + 1) {
    costs[0] = 0;
    for (int start = 0; start < total; ++start) {
      for (int i = 0; i < count_of(lengths) && start + lengths[i] <= total; ++i) {
        const double cost = costs[start] + piece_cost(start, i) + kCutToll;
        if (cost >= costs[start + lengths[i]]) continue;
        costs[start + lengths[i]] = cost;
        last[start + lengths[i]] = i;
      }
    }
  }

  std::vector<double> costs;
  std::vector<int> last;  ///< The ladder's index of the piece that ends here.
};

class Solver {
 public:
  Solver(Size grid, std::span<const int> lengths) : grid_(grid), lengths_(lengths), cuts_(lengths.size()) {
    for (int whole = 0; whole < count_of(lengths); ++whole) {
      for (int first = 0; first < whole; ++first) {
        const auto second = std::ranges::find(lengths, lengths[whole] - lengths[first]);
        if (second != lengths.end()) {
          cuts_[whole].emplace_back(first, static_cast<int>(second - lengths.begin()));
        }
      }
    }
    // Kept between calls: the table has megabytes, and fresh pages for it cost more than the search.
    static thread_local std::vector<Cost> storage;
    const auto cells = static_cast<size_t>(grid.area());
    storage.resize(std::max(storage.size(), cells * lengths.size() * lengths.size()));
    table_ = storage.data();
  }

  std::vector<Rect> solve(const LeafCosts& leaf_costs) {
    // From the bottom and from small to large, so that both sides of every cut are known.
    for (int y = grid_.height - 1; y >= 0; --y) {
      for (int h = 0; h < count_of(lengths_) && y + lengths_[h] <= grid_.height; ++h) {
        for (int w = 0; w < count_of(lengths_) && lengths_[w] <= grid_.width; ++w) {
          fill_row(y, w, h, leaf_costs);
        }
      }
    }
    return cheapest_leaves();
  }

 private:
  std::vector<Rect> cheapest_leaves() const {
    const Chain strips(grid_.height, lengths_, [&](int y, int h) { return along(y, h).costs.back(); });
    std::vector<Rect> leaves;
    for (int y = grid_.height; y > 0;) {
      const int h = strips.last[y];
      y -= lengths_[h];
      const Chain pieces = along(y, h);
      for (int x = grid_.width; x > 0;) {
        const int w = pieces.last[x];
        x -= lengths_[w];
        collect(x, y, w, h, leaves);
      }
    }
    return leaves;
  }

  /// The best costs, by x, of the rectangles with their top at `y`. Here and below, `w` and `h` are indices
  /// into the ladder.
  Cost* row(int y, int w, int h) const {
    return table_ + ((y * lengths_.size() + h) * lengths_.size() + w) * grid_.width;
  }

  /// The cheapest rectangles to make up one strip.
  Chain along(int y, int h) const {
    return {grid_.width, lengths_, [&](int x, int w) { return row(y, w, h)[x]; }};
  }

  /// Most of the time goes here. It is written so that compilers make vector instructions of it.
  static void lower(Cost* __restrict best, const Cost* __restrict a, const Cost* __restrict b, int count) {
    for (int x = 0; x < count; ++x) {
      const Cost cut = a[x] + b[x] + kCutToll;
      best[x] = cut < best[x] ? cut : best[x];
    }
  }

  void fill_row(int y, int w, int h, const LeafCosts& leaf_costs) {
    Cost* const best = row(y, w, h);
    const int count = grid_.width - lengths_[w] + 1;
    leaf_costs(y, {lengths_[w], lengths_[h]}, best);
    for (const auto& [left, right] : cuts_[w]) {
      lower(best, row(y, left, h), row(y, right, h) + lengths_[left], count);
    }
    for (const auto& [top, bottom] : cuts_[h]) {
      lower(best, row(y, w, top), row(y + lengths_[top], w, bottom), count);
    }
  }

  /// Finds the cut again by its cost, which is cheaper than having noted it.
  void collect(int x, int y, int w, int h, std::vector<Rect>& leaves) const {
    const Cost best = row(y, w, h)[x];
    for (const auto& [left, right] : cuts_[w]) {
      if (row(y, left, h)[x] + row(y, right, h)[x + lengths_[left]] + kCutToll != best) continue;
      collect(x, y, left, h, leaves);
      collect(x + lengths_[left], y, right, h, leaves);
      return;
    }
    for (const auto& [top, bottom] : cuts_[h]) {
      if (row(y, w, top)[x] + row(y + lengths_[top], w, bottom)[x] + kCutToll != best) continue;
      collect(x, y, w, top, leaves);
      collect(x, y + lengths_[top], w, bottom, leaves);
      return;
    }
    leaves.push_back({x, y, lengths_[w], lengths_[h]});
  }

  Size grid_;
  std::span<const int> lengths_;
  std::vector<std::vector<std::pair<int, int>>> cuts_;  ///< For each length, the pairs that add up to it.
  Cost* table_ = nullptr;
};

}  // namespace

std::vector<Rect> cheapest_partition(Size grid, std::span<const int> lengths, const LeafCosts& leaf_costs) {
  return Solver(grid, lengths).solve(leaf_costs);
}

}  // namespace panelc::search
