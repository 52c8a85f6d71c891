// What drawing costs on a device. The optimiser knows nothing else about it.
#pragma once

#include <functional>
#include <optional>

#include "core/base/bytes.h"
#include "core/gfx/color.h"
#include "core/gfx/geometry.h"
#include "core/stream/stream.h"

namespace panelc {

/// Costs are counted in bytes. When time matters, a pause counts as the bytes that could have been sent in
/// it.
using Cost = float;
inline constexpr Cost kImpossible = 1e9F;

struct TileCost {
  Cost fixed = 0;
  int bits_per_pixel = 1;

  /// Above 1, a tile is exactly one band of this many rows, with a byte for each column.
  int band = 1;

  Cost row_bytes(int width) const {
    return static_cast<Cost>(band > 1 ? width : divide_up(width * bits_per_pixel, 8));
  }
  bool allows_rows(int top, int height) const { return band == 1 || (top % band == 0 && height == band); }
  Cost of(const Rect& area) const {
    if (!allows_rows(area.y, area.height)) return kImpossible;
    return fixed + row_bytes(area.width) * static_cast<Cost>(band > 1 ? 1 : area.height);
  }
};

struct Costs {
  std::function<Cost(const Rect&, Rgb)> fill;  ///< May be kImpossible.
  std::optional<TileCost> pixels;
  std::optional<TileCost> stencil;
  std::function<Cost(const Rect&)> outline;  ///< Empty without the command, as is `copy`.
  std::function<Cost(const Rect&)> copy;

  Cost color_change = 0;       ///< Where the colour is state, and not part of each command.
  Cost background_change = 0;  ///< The same for a stencil's second colour.
  bool any_background = true;  ///< Otherwise that colour can only be black.

  /// The whole panel can be sent as op::Pixels, although tiles cannot.
  bool whole_frames = false;
};

/// What a pause costs; 0 when only bytes count.
struct PauseCost {
  double bytes_per_second = 0;
  Cost operator()(Duration pause) const {
    return static_cast<Cost>(bytes_per_second * static_cast<double>(pause.count()) / 1e6);
  }
};

}  // namespace panelc
