#pragma once

#include <optional>

#include "core/base/bytes.h"
#include "core/gfx/image.h"

namespace panelc {

/// The runs of pixels in which `after` differs, for the preview page: each is a position and a length, seven
/// bits to a byte with the low bits first, and then red, green and blue. Two changes can simply be joined.
Bytes encode_change(const Image& before, const Image& after);

/// No panel has more than six bits a channel, so only those are compared.
std::optional<Point> first_difference(const Image& a, const Image& b);

}  // namespace panelc
