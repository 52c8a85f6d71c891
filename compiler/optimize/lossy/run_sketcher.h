// Sketches a picture in what packed colours hold cheaply: a few symbols, and copies from the rows above.
//
// Each symbol is a run with a colour and a length of its own. A row is the shortest path through its pixels,
// where a step costs its squared error plus lambda times its bytes. After each sketch the symbols move to the
// mean of the pixels that took them, as in k-means, and those that are idle go where the error is largest.
#pragma once

#include <optional>

#include "compiler/optimize/lossy/palette.h"

namespace panelc::search {

class RunSketcher {
 public:
  /// Each band of `band` rows is one row repeated. `bytes` is about what a sketch should take.
  RunSketcher(const Image& source, PixelFormat format, int band, int bytes);

  struct Sketch {
    Image picture;
    int bytes = 0;  ///< An estimate.
  };

  /// `lambda` is the squared error that a byte is worth. Each call improves the symbols for the next.
  Sketch sketch(int64_t lambda);

 private:
  using Sums = std::array<int, 3>;

  struct Symbol {
    Rgb color;
    int length = 1;

    // Of the present sketch.
    int uses = 0;
    std::array<int64_t, 3> sums{};
    int64_t error = 0;
    int64_t worst_error = 0;
    Rgb worst_color{};
  };

  struct Step {
    int64_t cost = INT64_MAX;  ///< From the start of the row.
    int length = 0;
    int price = 0;
    Rgb color{};
    int symbol = -1;
    std::optional<Point> source;
  };

  Sums sums_of(int x, int length) const;
  Rgb mean_of(int x, int length) const;
  Rgb nearest_symbol_color(Rgb color);

  void offer(int x, int64_t error, Step step);
  void offer_runs(int x);
  void offer_copies(Point at);
  int draw_row(int y);
  void credit(Symbol& symbol, int x) const;
  void improve_symbols();

  Size size_;
  PixelFormat format_;
  int band_;
  int depth_;
  Image wanted_;  ///< A row for each band, as are the next three.
  Image drawn_;
  Grid<uint8_t> generations_;  ///< The copies through which a pixel has come.
  Grid<int> offsets_;          ///< Where a token starts, the price of all before it. Otherwise -1.
  std::vector<Symbol> symbols_;

  int64_t lambda_ = 0;
  int price_ = 0;
  std::vector<int> nearest_;  ///< Symbols by the top bits of a colour, as far as they have been asked for.
  std::vector<Sums> sums_;    ///< Of the row's pixels before each.
  std::vector<Step> steps_;   ///< The last of the best way to each place in the row.
};

}  // namespace panelc::search
