// From a controller's memory to what the eye sees.
//
// Between the two lie the controller's registers and the way that the glass is wired, which only the device
// file knows. Where a stream and the glass disagree, the picture comes out shifted, mirrored, negative or
// with red for blue, as it does on a module.
#pragma once

#include "backends/families/tft/simulator/frame_memory.h"
#include "backends/families/tft/traits.h"

namespace panelc::tft {

/// Rows of the memory, both included.
struct RowRange {
  int first = 0;
  int last = 0;
};

/// The controller's registers, as a reset leaves them.
struct Registers {
  explicit Registers(Size memory)
      : window_last(Rect::of(memory).last()), moving{0, memory.height - 1}, partial_rows(moving) {}

  bool awake = false;
  bool on = false;
  bool inverted = false;
  bool idle = false;
  int address_mode = 0;
  std::optional<Depth> depth;  ///< It is Depth::k666 until a stream chooses.
  Reversals reversals;

  Point window_first;
  Point window_last;

  RowRange moving;
  std::optional<int> scrolled_to;
  RowRange partial_rows;
  bool partial = false;

  bool is_lit() const { return awake && on; }
  int effective_address_mode() const { return address_mode ^ reversals.address_mode; }
};

/// Black while the panel is not lit.
Image picture_on_glass(const Device& device, const Registers& registers, const FrameMemory& memory);

/// Whether that picture has a pixel which was never written.
bool shows_noise(const Device& device, const Registers& registers, const FrameMemory& memory);

}  // namespace panelc::tft
