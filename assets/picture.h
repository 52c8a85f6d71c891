// From a file to a panel's pixels. The converters and the compiler both go through these two steps.
#pragma once

#include "assets/decode/decode.h"
#include "assets/picture_options.h"
#include "core/base/files.h"

namespace panelc {

/// A picture's file, and the files that it turns out to link to.
struct PictureFile {
  ByteView content;
  Path path;
  std::vector<Path> linked;
};

/// Decodes the chosen frames, then crops, turns, sizes and tones them. Throws InputError; it and the warnings
/// are placed at the file.
std::vector<Frame> load_picture(PictureFile& file, const PictureOptions& options, Diagnostics& diagnostics);

/// Lays a picture over `below`, which has its size, and reduces the result to the format's colours.
Image flatten(const RgbaImage& picture, Image below, PixelFormat format, const PictureOptions& options);

/// Whether no pixel has any ink.
bool is_blank(const RgbaImage& picture);

/// Warns when nothing of a picture is left in `result`, as with a black icon on a black background.
void warn_if_vanished(const RgbaImage& picture, const Image& result, const Location& where,
                      Diagnostics& diagnostics);

}  // namespace panelc
