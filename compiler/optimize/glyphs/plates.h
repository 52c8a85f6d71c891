// Plates: rectangles of one colour, each with a bit for every pixel.
//
// The bits are free to choose, so each pixel simply takes the nearest colour among the plates that cover it
// and what lies below them all. The order of painting does not matter, and the search never looks at a bit.
// It only has to say where the rectangles are and what their colours are.
#pragma once

#include "compiler/optimize/glyphs/glyph_picture.h"

namespace panelc::search {

/// A zone is the square that one pen reaches, and zones overlap by half. So any plate lies within one.
inline constexpr int kZoneSide = 128;
inline constexpr int kLongestPlateSide = kZoneSide / 2;

struct Plate {
  Rect area;  ///< Within the picture.
  Rgb color{};
  Rect zone;  ///< Set once the plate shares its colour, from when it keeps to both.
};

/// What a plate takes in a font.
int font_bytes(const Rect& area);

/// The squared error that a plate must take away to be worth having.
struct PlatePrice {
  double per_byte = 0;
  double surcharge = 0;  ///< In bytes, for taking one of the codes.

  double of(const Rect& area) const { return per_byte * (font_bytes(area) + surcharge); }
};

/// Adds up colours.
struct ColorSum {
  int64_t red = 0;
  int64_t green = 0;
  int64_t blue = 0;
  int64_t count = 0;

  void add(Rgb color) { add(ColorSum{color.r, color.g, color.b, 1}); }
  void add(const ColorSum& other) {
    red += other.red;
    green += other.green;
    blue += other.blue;
    count += other.count;
  }

  /// `count` is not 0.
  Rgb mean() const;
};

class Plates {
 public:
  static constexpr int kNoPlate = -1;

  Plates(const Image& source, Image below, PixelFormat format);

  const std::vector<Plate>& all() const { return plates_; }
  int error_at(Point point) const { return errors_.at(point); }

  /// Moves and recolours `seed` to where it does most good, and keeps it if that is worth `price`.
  void offer(Plate seed, const PlatePrice& price);

  /// Takes each plate away in turn, and offers it again.
  void refit_all(const PlatePrice& price);

  /// Drops the plate that does least for its bytes.
  void drop_weakest(const PlatePrice& price);

  void replace(std::vector<Plate> plates);
  void replace_below(Rgb color);

  /// For each pixel, the index of the plate that has ink there.
  Grid<int> owners() const;

  /// Of the source's pixels that each plate stands for. The last is for those that none does.
  std::vector<ColorSum> sums() const;

  Image picture() const;

 private:
  void lay(const Plate& plate, const Rect& within);
  Plate lift(size_t index);
  void put_back(size_t index, const Plate& plate);
  void measure(const Rect& area);
  double improve(Plate& plate, const PlatePrice& price);
  void sum_gains(const Rect& window, Rgb color);
  int64_t gain_in(const Rect& area) const;
  Rect best_area(Rect area, const PlatePrice& price) const;
  Rgb better_color(const Plate& plate) const;

  const Image& source_;
  Image below_;
  PixelFormat format_;
  std::vector<Plate> plates_;
  Grid<int> errors_;

  // What one colour would gain in a window: a summed-area table, with a row and a column of zeros in front.
  Rect window_;
  std::vector<int64_t> gains_;
};

}  // namespace panelc::search
