// A controller's picture memory, and how pixel data finds its place there.
//
// Each build sends whole screens through here, up to 460,800 bytes each, so bytes are taken in bursts.
#pragma once

#include "backends/families/tft/commands.h"

namespace panelc::tft {

/// Where pixels go, and how they are spelt. The corners are addresses, which may lie outside the memory.
struct WriteSetup {
  Point first;
  Point last;
  int address_mode = 0;
  Depth depth = Depth::k666;
};

/// What went wrong with the pixels of one command.
struct WriteFaults {
  bool outside = false;      ///< Some were dropped, as the memory has no such address.
  bool past_window = false;  ///< Some came after the window was full.
  bool half_pixel = false;
};

class FrameMemory {
 public:
  explicit FrameMemory(Size size) : cells_(size) {}

  /// As at power-up. A reset does not do this.
  void forget() { cells_ = RgbaImage(cells_.size()); }

  /// Pixels start at the window's corner, or with `resumes` where the last ones ended.
  void begin_write(const WriteSetup& setup, bool resumes);

  /// The bytes may end anywhere in a pixel.
  void write(ByteView bytes);
  WriteFaults end_write();

  bool is_written(Point cell) const { return cells_.at(cell).a != 0; }

  /// A cell that was never written holds noise, which is the same in every run.
  Rgb color_at(Point cell) const { return is_written(cell) ? cells_.at(cell).rgb() : noise_at(cell); }

 private:
  static Rgb noise_at(Point cell);

  /// A group is the bytes of one pixel, or with Depth::k444 of two.
  void write_groups(ByteView bytes);
  void put(Rgb color);

  RgbaImage cells_;  ///< Colours in the order that they were sent. Those never written are transparent.

  WriteSetup setup_;
  Size reach_;      ///< The addresses that the memory has, in this address mode.
  int origin_ = 0;  ///< The index of the cell with address 0, 0.
  Point stride_;    ///< How that index changes with each coordinate.

  Point pointer_;
  bool is_window_full_ = false;
  Bytes started_group_;
  WriteFaults faults_;
};

}  // namespace panelc::tft
