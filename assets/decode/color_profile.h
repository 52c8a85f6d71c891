// From the colours of an embedded ICC profile to sRGB, through lcms2.
//
// A phone stores its photos in Display P3, where the same numbers stand for stronger colours. Taken as sRGB
// they look dull. Most profiles, though, are one of the many files that describe sRGB itself, each with its
// own rounding. Converting by those would only move samples by one, so they are recognised and left out.
#pragma once

#include <memory>

#include "core/base/bytes.h"
#include "core/gfx/image.h"

namespace panelc {

class ColorProfile {
 public:
  /// With `inks`, the four samples of a pixel are amounts of cyan, magenta, yellow and black.
  ColorProfile(ByteView profile, bool inks);

  /// Returns false, and changes nothing, if the profile is damaged or is for another kind of picture.
  bool convert(RgbaImage& image) const;

 private:
  enum class Kind { kUnusable, kSrgb, kColor, kGrey, kInks };

  Kind kind_ = Kind::kUnusable;
  std::shared_ptr<void> transform_;
  Image greys_;  ///< What each sample of a grey picture becomes.
};

}  // namespace panelc
