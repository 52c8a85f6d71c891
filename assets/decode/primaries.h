// Colours that a file describes by a few numbers, in place of a profile.
//
// A PNG may give just a gamma, and where its red, green, blue and white lie in the CIE's chart. That is all
// that the simplest kind of ICC profile holds, so one is written for it, and converted like any other.
#pragma once

#include <optional>

#include "core/base/bytes.h"

namespace panelc {

struct Chromaticity {
  double x = 0;
  double y = 0;
};

/// By default sRGB's.
struct Primaries {
  Chromaticity white{0.3127, 0.3290};
  Chromaticity red{0.64, 0.33};
  Chromaticity green{0.30, 0.60};
  Chromaticity blue{0.15, 0.06};
};

/// Light is a sample to the power of `exponent`, or without one follows sRGB's curve. Empty if the numbers
/// describe no colours.
Bytes profile_from(const Primaries& primaries, std::optional<double> exponent);

}  // namespace panelc
