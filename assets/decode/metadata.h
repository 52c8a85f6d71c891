// What a file says about its pixels: which way is up, and which colours its numbers stand for.
//
// Cameras store the pixels as the sensor lay, and note the way up in EXIF data. Each format keeps that and
// its colour profile somewhere else, but they mean the same in all, so decoders only find them.
#pragma once

#include <optional>

#include "assets/decode/color_profile.h"
#include "assets/decode/decode.h"

namespace panelc {

/// 1 to 8, where 1 is upright. The data may have JPEG's "Exif" in front or not.
std::optional<int> exif_orientation(ByteView exif);

/// Stands between a decoder and its sink, and hands on frames that are upright and in sRGB.
class CorrectingSink : public FrameSink {
 public:
  explicit CorrectingSink(FrameSink& sink) : sink_(sink) {}

  /// Before start().
  void set_orientation(int orientation) { orientation_ = orientation; }

  /// An empty profile stands for one that is there but cannot be unpacked.
  void set_profile(ByteView profile) { profile_.emplace(profile, false); }

  Size start(Size stored) override { return turned(sink_.start(turned(stored))); }
  bool wants(int index) override { return sink_.wants(index); }
  void take(Frame frame) override;
  void warn(WarningName name, std::string message) override { sink_.warn(name, std::move(message)); }

 private:
  Size turned(Size size) const { return orientation_ > 4 ? size.transposed() : size; }

  FrameSink& sink_;
  int orientation_ = 1;
  std::optional<ColorProfile> profile_;
};

}  // namespace panelc
