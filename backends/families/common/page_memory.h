// The memory of a one-bit controller: pages of eight rows, with a byte for each column and bit 0 on top.
// It holds noise until it is written, and a reset does not clear it.
#pragma once

#include "backends/families/common/controller_simulator.h"

namespace panelc {

inline constexpr int kPageRows = 8;

class PageMemory {
 public:
  /// `size` is in pixels.
  explicit PageMemory(Size size) : bytes_({size.width, size.height / kPageRows}), written_(bytes_.size()) {
    int address = 0;
    for (uint8_t& byte : bytes_) byte = power_up_noise(address++);
  }

  /// A byte for a place that does not exist is lost.
  void write(int column, int page, uint8_t byte) {
    if (!bytes_.bounds().contains(Point{column, page})) return;
    bytes_.at(column, page) = byte;
    written_.at(column, page) = 1;
  }

  bool is_set(Point pixel) const {
    return (bytes_.at(pixel.x, pixel.y / kPageRows) >> pixel.y % kPageRows & 1) != 0;
  }
  bool is_written(Point pixel) const { return written_.at(pixel.x, pixel.y / kPageRows) != 0; }
  bool is_untouched() const { return std::ranges::count(written_, 1) == 0; }

 private:
  Grid<uint8_t> bytes_;
  Mask written_;
};

}  // namespace panelc
