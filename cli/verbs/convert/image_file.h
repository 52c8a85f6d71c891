// The files of `panelc image`: a plain array, XBM or an LVGL image; each as bytes, as C, or as a PNG to look
// at.
#pragma once

#include "assets/picture.h"
#include "cli/verbs/shared/converting.h"

namespace panelc {

enum class ImageLibrary { kNone, kLvgl, kXbm };

/// What the flags ask of every picture.
struct ImageRequest {
  ImageLibrary library = ImageLibrary::kNone;
  FileKind kind = FileKind::kBinary;
  PictureOptions options;
  PackOrder order;           ///< Of the output. That of the options is also for packed input.
  bool keeps_alpha = false;  ///< The library blends the picture itself.
  std::string recipe;
};

struct ReducedPicture {
  Path input;
  Path output;
  std::string symbol;
  std::vector<Frame> frames;
  std::vector<Image> colors;  ///< Of each frame, as the format holds them.
};

struct ImageFile {
  Bytes content;
  std::string summary;  ///< "3 frames of 16x16 rgb565, 1536 bytes"
};

/// Such a file has only what X11 defined, so that drawing programs open it.
bool is_xbm_file(const Path& output);

/// Throws InputError.
ImageFile write_image(const ReducedPicture& picture, const ImageRequest& request);

}  // namespace panelc
