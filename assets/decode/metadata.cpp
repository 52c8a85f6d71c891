#include "assets/decode/metadata.h"

#include <libexif/exif-data.h>

#include <memory>

#include "core/platform/shared_library.h"

namespace panelc {
namespace {

/// Loaded with the first picture that has EXIF data.
struct Libexif {
  SharedLibrary library{"exif", 12, "this picture's EXIF data needs libexif; install libexif12"};

  PANELC_LOADED(library, exif_data_new_from_data);
  PANELC_LOADED(library, exif_data_unref);
  PANELC_LOADED(library, exif_content_get_entry);
  PANELC_LOADED(library, exif_get_short);
  PANELC_LOADED(library, exif_data_get_byte_order);
};

const Libexif& libexif() {
  static const Libexif loaded;
  return loaded;
}

RgbaImage upright(RgbaImage image, int orientation) {
  constexpr int kQuarterTurns[] = {0, 0, 2, 2, 1, 1, 3, 3};
  constexpr bool kMirrored[] = {false, true, false, true, true, false, true, false};
  if (orientation > 2) image = rotated(image, kQuarterTurns[orientation - 1]);
  return kMirrored[orientation - 1] ? mirrored(std::move(image)) : std::move(image);
}

}  // namespace

std::optional<int> exif_orientation(ByteView exif) {
  constexpr std::string_view kHeading("Exif\0\0", 6);
  Bytes headed = as_text(exif).starts_with(kHeading) ? Bytes{} : to_bytes(kHeading);
  headed.insert(headed.end(), exif.begin(), exif.end());
  const std::unique_ptr<ExifData, void (*)(ExifData*)> data(
      libexif().exif_data_new_from_data(headed.data(), count_of(headed)), libexif().exif_data_unref);
  const ExifEntry* const entry =
      data ? libexif().exif_content_get_entry(data->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION) : nullptr;
  if (!entry || entry->format != EXIF_FORMAT_SHORT || entry->size < 2) return std::nullopt;
  const int orientation =
      libexif().exif_get_short(entry->data, libexif().exif_data_get_byte_order(data.get()));
  if (orientation < 1 || orientation > 8) return std::nullopt;
  return orientation;
}

void CorrectingSink::take(Frame frame) {
  if (profile_ && !profile_->convert(frame.pixels)) {
    warn("color-profile",
         "the picture's colour profile cannot be used, so its colours are taken as sRGB; export it as sRGB");
  }
  frame.pixels = upright(std::move(frame.pixels), orientation_);
  sink_.take(std::move(frame));
}

}  // namespace panelc
