// The preview page replays a screen step by step, and plays its animations. A whole picture for each step
// would make the page huge, so it holds only what each one changed.
#pragma once

#include <string>

#include "core/base/bytes.h"
#include "core/gfx/image.h"
#include "core/stream/stream.h"

namespace panelc {

/// The pixels that one command or one variant changed.
struct Change {
  std::string label;
  Duration delay{};
  Bytes pixels;  ///< As encode_change() writes them.
};

/// The runs of pixels in which `after` differs: each is a position and a length, seven bits to a byte with
/// the low bits first, and then red, green and blue. Two changes can simply be joined. preview.js reads them.
Bytes encode_change(const Image& before, const Image& after);

}  // namespace panelc
