// From a picture file to pixels.
//
// The format is told by the content, since names mislead and standard input has none. A damaged or cut-off
// file is always an error: libraries tend to fill in what is missing, and a grey half of a logo would then be
// written into every unit.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "assets/decode/limits.h"
#include "core/base/bytes.h"
#include "core/base/warning_kinds.h"
#include "core/gfx/image.h"
#include "core/stream/stream.h"

namespace panelc {

struct Frame {
  RgbaImage pixels;
  Duration delay{};  ///< How long an animation shows it.
};

/// The size in whole pixels of a drawing, which is at least 1 a side.
Size rounded_size(double width, double height);

/// Takes what a decoder finds. Frames are handed over one by one, so an animation is never held at full size.
class FrameSink {
 public:
  virtual ~FrameSink() = default;

  /// Told the upright size first. Returns the size at which the picture is going to be used: SVG is drawn at
  /// it, and JPEG may be decoded at anything down to it.
  virtual Size start(Size natural) = 0;

  /// In place of start(), for a drawing, whose sides need not be whole pixels.
  virtual Size start_drawing(double width, double height);

  /// Whether the frame of this index is needed. The file is checked to its end either way.
  virtual bool wants(int index) = 0;
  virtual void take(Frame frame) = 0;
  virtual void warn(WarningName name, std::string message) = 0;

  /// The content of a file that the picture links to. Throws InputError with the reason, if it cannot be had.
  virtual Bytes linked_file(const std::string& name);

  /// How many pictures this one lies within.
  virtual int depth() const { return 0; }
};

/// Decodes a picture of any format that we read, going by its content, and returns its number of frames.
/// Throws InputError.
int decode_picture(ByteView file, FrameSink& sink);

/// The first frame at full size.
RgbaImage decode_picture(ByteView file);

}  // namespace panelc
