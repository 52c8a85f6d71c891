// Finds the best picture that packs into a number of bytes of a microcontroller's flash.
#pragma once

#include <functional>
#include <optional>

#include "core/gfx/pixel_format.h"

namespace panelc {

struct FlashTask {
  Image source;  ///< In full colour.
  Image exact;   ///< As it would be shown without a budget.
  PixelFormat format = PixelFormat::kRgb565;
  int max_bytes = 0;
  std::function<int(const Image&)> bytes;  ///< What a picture really takes.
};

/// The exact picture if it fits, else the undithered one if that fits. Otherwise the best of fewer colours, a
/// sketch in runs, and a mosaic. Nothing if not even one flat colour fits.
std::optional<Image> fit_to_flash(const FlashTask& task);

}  // namespace panelc
