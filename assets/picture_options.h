#pragma once

#include <optional>

#include "core/config/flags.h"
#include "core/config/key_reader.h"
#include "core/gfx/pixel_format.h"

namespace panelc {

enum class Fit { kContain, kCover, kStretch };
enum class Filter { kSmooth, kNearest };
enum class Flip { kNone, kHorizontal, kVertical, kBoth };
enum class Dither { kAuto, kNone, kFloydSteinberg, kAtkinson, kOrdered };

/// How a file becomes a panel's pixels. The steps run in the order of the members.
struct PictureOptions {
  static constexpr int kAllFrames = -1;

  std::optional<PixelFormat> from;  ///< The file holds packed pixels of `from_size`.
  Size from_size;
  std::optional<int> frame;  ///< From 0, or kAllFrames. Unset is the first, with a warning if there are more.

  std::optional<Rect> crop;
  int quarter_turns = 0;
  Flip flip = Flip::kNone;
  std::optional<Size> size;      ///< A side of 0 follows the proportions.
  std::optional<Size> max_size;  ///< Without `size`, a larger picture shrinks to this.
  Fit fit = Fit::kContain;
  Filter filter = Filter::kSmooth;

  int brightness = 0;
  int contrast = 0;
  bool invert = false;

  std::optional<Rgb> background;
  std::optional<int> threshold;
  std::optional<PixelFormat> format;
  Dither dither = Dither::kAuto;
  bool transparent = false;
  PackOrder order;
};

const KeyTable& picture_keys();
std::vector<OptionSpec> picture_option_specs();

/// Reads the keys of picture_keys().
PictureOptions read_picture_options(KeyReader& keys);

}  // namespace panelc
