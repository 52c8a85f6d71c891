// JPEG, through libjpeg.
//
// Photos are far larger than any panel. libjpeg can decode at a half, a quarter or an eighth of the size for
// much less time and memory, which stb_image cannot. Cameras store the pixels as the sensor lay and note the
// way up in EXIF data, so the picture is turned here.
#include <libexif/exif-data.h>

#include <csetjmp>
#include <cstdio>
#include <memory>

// jpeglib.h needs FILE declared first, and jerror.h needs jpeglib.h.
#include <jpeglib.h>

#include <jerror.h>

#include "assets/decode/formats/formats.h"

namespace panelc::decoders {
namespace {

// Each scan of a progressive file walks the whole picture. Encoders write about ten.
constexpr int kMostScans = 100;

/// libjpeg's state, with its longjmp turned into an exception.
class Decompressor {
 public:
  Decompressor() {
    info.err = jpeg_std_error(&errors_);
    info.client_data = this;
    errors_.error_exit = escape;
    errors_.emit_message = on_message;
    progress_.progress_monitor = on_progress;
    run([&] { jpeg_create_decompress(&info); });
    info.progress = &progress_;
  }
  Decompressor(const Decompressor&) = delete;
  Decompressor& operator=(const Decompressor&) = delete;
  ~Decompressor() { jpeg_destroy_decompress(&info); }

  /// `calls` must hold nothing that needs a destructor.
  template <typename Calls>
  void run(Calls calls) {
    if (setjmp(return_point_) == 0) {
      calls();
      return;
    }
    if (info.input_scan_number > kMostScans) fail_damaged("JPEG", "too many scans");
    if (errors_.msg_code == JWRN_JPEG_EOF) fail_truncated("JPEG");
    char reason[JMSG_LENGTH_MAX];
    errors_.format_message(reinterpret_cast<j_common_ptr>(&info), reason);
    fail_damaged("JPEG", reason);
  }

  jpeg_decompress_struct info{};

 private:
  static Decompressor& self(j_common_ptr common) { return *static_cast<Decompressor*>(common->client_data); }
  static void escape(j_common_ptr common) { std::longjmp(self(common).return_point_, 1); }

  /// After these warnings libjpeg would invent pixels and carry on.
  static void on_message(j_common_ptr common, int level) {
    const int code = common->err->msg_code;
    if (level < 0 && (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE ||
                      code == JWRN_MUST_RESYNC)) {
      escape(common);
    }
  }

  static void on_progress(j_common_ptr common) {
    if (self(common).info.input_scan_number > kMostScans) escape(common);
  }

  jpeg_error_mgr errors_{};
  jpeg_progress_mgr progress_{};
  std::jmp_buf return_point_{};
};

/// EXIF's 1 to 8.
int orientation_of(const jpeg_decompress_struct& info) {
  for (const jpeg_marker_struct* marker = info.marker_list; marker; marker = marker->next) {
    const std::unique_ptr<ExifData, void (*)(ExifData*)> exif(
        exif_data_new_from_data(marker->data, marker->data_length), exif_data_unref);
    const ExifEntry* const entry =
        exif ? exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION) : nullptr;
    if (!entry || entry->format != EXIF_FORMAT_SHORT || entry->size < 2) continue;
    const int orientation = exif_get_short(entry->data, exif_data_get_byte_order(exif.get()));
    if (orientation >= 1 && orientation <= 8) return orientation;
  }
  return 1;
}

RgbaImage upright(RgbaImage image, int orientation) {
  constexpr int kQuarterTurns[] = {0, 0, 2, 2, 1, 1, 3, 3};
  constexpr bool kMirrored[] = {false, true, false, true, true, false, true, false};
  if (orientation > 2) image = rotated(image, kQuarterTurns[orientation - 1]);
  return kMirrored[orientation - 1] ? mirrored(std::move(image)) : std::move(image);
}

/// Reduced decoding averages sRGB samples, so the last third at least is left to the resize in linear light.
unsigned reduction(Size natural, Size wanted) {
  int divisor = 8;
  while (divisor > 1 && (2 * natural.width / divisor < 3 * int64_t{wanted.width} ||
                         2 * natural.height / divisor < 3 * int64_t{wanted.height})) {
    divisor /= 2;
  }
  return divisor;
}

/// Adobe's programs store the inks inverted, and say so with their marker.
Rgba from_cmyk(Rgba inks, bool inverted) {
  const auto light = [&](int ink) { return inverted ? ink : 255 - ink; };
  const auto channel = [&](int ink) { return low_byte((light(ink) * light(inks.a) + 127) / 255); };
  return {channel(inks.r), channel(inks.g), channel(inks.b), 255};
}

}  // namespace

int decode_jpeg(ByteView file, FrameSink& sink) {
  Decompressor jpeg;
  jpeg_decompress_struct& info = jpeg.info;
  jpeg.run([&] {
    jpeg_mem_src(&info, file.data(), file.size());
    jpeg_save_markers(&info, JPEG_APP0 + 1, 0xFFFF);
    jpeg_read_header(&info, TRUE);
  });
  const int orientation = orientation_of(info);
  const Size stored{static_cast<int>(info.image_width), static_cast<int>(info.image_height)};
  const Size natural = orientation > 4 ? stored.transposed() : stored;
  // A progressive file is held whole, whatever the size that it is decoded at.
  if (jpeg_has_multiple_scans(&info)) checked_size(stored.width, stored.height);

  const bool cmyk = info.num_components == 4;
  info.out_color_space = cmyk ? JCS_CMYK : JCS_EXT_RGBA;
  info.scale_num = 1;
  info.scale_denom = reduction(natural, sink.start(natural));
  jpeg.run([&] { jpeg_calc_output_dimensions(&info); });

  RgbaImage image(checked_size(info.output_width, info.output_height));
  jpeg.run([&] {
    jpeg_start_decompress(&info);
    while (info.output_scanline < info.output_height) {
      auto* row = reinterpret_cast<JSAMPLE*>(image.row(static_cast<int>(info.output_scanline)));
      jpeg_read_scanlines(&info, &row, 1);
    }
    jpeg_finish_decompress(&info);
  });
  if (cmyk) {
    for (Rgba& pixel : image) pixel = from_cmyk(pixel, info.saw_Adobe_marker);
    sink.warn("cmyk", "the colours of a CMYK picture are approximate; export it as sRGB for exact ones");
  }
  if (sink.wants(0)) sink.take({upright(std::move(image), orientation)});
  return 1;
}

}  // namespace panelc::decoders
