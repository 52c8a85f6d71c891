// Where a picture's pixels go.
//
// The geometry is settled before any pixel is decoded, because some decoders can use it: an SVG is drawn
// straight at the size that is needed, and a large JPEG decodes several times faster at a fraction of its
// size.
#pragma once

#include "assets/picture_options.h"

namespace panelc {

/// Crop, rotation, flip and size, worked out from a picture's size before it is decoded.
class Placement {
 public:
  /// Throws InputError if the crop lies outside the picture.
  Placement(Size natural, const PictureOptions& options);

  /// The whole picture at the scale of the result.
  Size wanted_size() const;

  /// `image` is the whole picture, at any scale.
  RgbaImage apply(RgbaImage image) const;

 private:
  PictureOptions options_;
  Size natural_;
  Rect used_;    ///< What is used of the picture.
  Size scaled_;  ///< Its size in the result, before it is turned.
  Size box_;     ///< The result's size, padding included.
};

}  // namespace panelc
