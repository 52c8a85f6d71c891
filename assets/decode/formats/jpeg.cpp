// JPEG, through libjpeg.
//
// Photos are far larger than any panel. libjpeg can decode at a half, a quarter or an eighth of the size for
// much less time and memory, which stb_image cannot.
//
// Some cameras and programs write no end mark. Such a file is read if the data of every pixel is there.
#include <csetjmp>
#include <cstdio>
#include <map>

// jpeglib.h needs FILE declared first, and jerror.h needs jpeglib.h.
#include <jpeglib.h>

#include <jerror.h>

#include "assets/decode/formats/formats.h"
#include "assets/decode/metadata.h"

namespace panelc::decoders {
namespace {

// Each scan of a progressive file walks the whole picture. Encoders write about ten.
constexpr int kMostScans = 100;
constexpr int kExifMarker = JPEG_APP0 + 1;
constexpr int kProfileMarker = JPEG_APP0 + 2;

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
    if (ran_out_) fail_truncated("JPEG");
    char reason[JMSG_LENGTH_MAX];
    errors_.format_message(reinterpret_cast<j_common_ptr>(&info), reason);
    fail_damaged("JPEG", reason);
  }

  /// Whether the file ended before its end mark, which libjpeg then supplies.
  bool ran_out() const { return ran_out_; }

  jpeg_decompress_struct info{};

 private:
  static Decompressor& self(j_common_ptr common) { return *static_cast<Decompressor*>(common->client_data); }
  static void escape(j_common_ptr common) { std::longjmp(self(common).return_point_, 1); }

  /// After these warnings libjpeg would invent pixels and carry on.
  static void on_message(j_common_ptr common, int level) {
    const int code = common->err->msg_code;
    if (level >= 0) return;
    if (code == JWRN_JPEG_EOF) self(common).ran_out_ = true;
    if (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC) escape(common);
    // A download that stopped may be filled up with zeros, which decode without complaint and leave some
    // over.
    if (code == JWRN_EXTRANEOUS_DATA && self(common).ran_out_) escape(common);
  }

  static void on_progress(j_common_ptr common) {
    if (self(common).info.input_scan_number > kMostScans) escape(common);
  }

  jpeg_error_mgr errors_{};
  jpeg_progress_mgr progress_{};
  std::jmp_buf return_point_{};
  bool ran_out_ = false;
};

int orientation_of(const jpeg_decompress_struct& info) {
  for (const jpeg_marker_struct* marker = info.marker_list; marker; marker = marker->next) {
    const ByteView data(marker->data, marker->data_length);
    if (marker->marker != kExifMarker || !as_text(data).starts_with("Exif")) continue;
    if (const auto orientation = exif_orientation(data)) return *orientation;
  }
  return 1;
}

/// It comes in numbered pieces, since a marker holds under 64 KB. One that lacks a piece cannot be used.
std::optional<Bytes> profile_of(const jpeg_decompress_struct& info) {
  constexpr std::string_view kHeading("ICC_PROFILE\0", 12);
  constexpr size_t kPieceHeader = kHeading.size() + 2;
  std::map<int, ByteView> pieces;
  for (const jpeg_marker_struct* marker = info.marker_list; marker; marker = marker->next) {
    const ByteView data(marker->data, marker->data_length);
    if (data.size() < kPieceHeader || !as_text(data).starts_with(kHeading)) continue;
    pieces[data[kHeading.size()]] = data.subspan(kPieceHeader);
  }
  if (pieces.empty()) return std::nullopt;
  Bytes profile;
  for (const auto& [number, piece] : pieces) append(profile, piece);
  return profile;
}

/// A file without its end mark may have been cut between two scans, which libjpeg takes for a coarse picture.
bool has_every_scan(const jpeg_decompress_struct& info) {
  // An arithmetic decoder cannot tell where its data should have ended.
  if (info.arith_code) return false;
  for (int component = 0; component < info.num_components; ++component) {
    if (!info.comp_info[component].quant_table) return false;
    if (info.progressive_mode && std::ranges::count(info.coef_bits[component], 0) < DCTSIZE2) return false;
  }
  return true;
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
void convert_inks(RgbaImage& image, bool inverted, const std::optional<Bytes>& profile, FrameSink& sink) {
  if (inverted) {
    for (Rgba& p : image) p = {low_byte(~p.r), low_byte(~p.g), low_byte(~p.b), low_byte(~p.a)};
  }
  if (profile && ColorProfile(*profile, true).convert(image)) return;
  for (Rgba& inks : image) {
    const auto channel = [&](int ink) { return low_byte(((255 - ink) * (255 - inks.a) + 127) / 255); };
    inks = {channel(inks.r), channel(inks.g), channel(inks.b), 255};
  }
  sink.warn("cmyk", "the colours of a CMYK picture are approximate; export it as sRGB for exact ones");
}

RgbaImage read_pixels(Decompressor& jpeg) {
  jpeg_decompress_struct& info = jpeg.info;
  jpeg.run([&] { jpeg_calc_output_dimensions(&info); });
  RgbaImage image(checked_size(info.output_width, info.output_height));
  jpeg.run([&] {
    jpeg_start_decompress(&info);
    while (info.output_scanline < info.output_height) {
      auto* row = reinterpret_cast<JSAMPLE*>(image.row(static_cast<int>(info.output_scanline)));
      jpeg_read_scanlines(&info, &row, 1);
    }
  });
  const bool complete = has_every_scan(info);
  jpeg.run([&] { jpeg_finish_decompress(&info); });
  if (jpeg.ran_out() && !complete) fail_truncated("JPEG");
  return image;
}

}  // namespace

int decode_jpeg(ByteView file, FrameSink& sink) {
  Decompressor jpeg;
  jpeg_decompress_struct& info = jpeg.info;
  jpeg.run([&] {
    jpeg_mem_src(&info, file.data(), file.size());
    jpeg_save_markers(&info, kExifMarker, 0xFFFF);
    jpeg_save_markers(&info, kProfileMarker, 0xFFFF);
    jpeg_read_header(&info, TRUE);
  });
  const Size stored{static_cast<int>(info.image_width), static_cast<int>(info.image_height)};
  // A progressive file is held whole, whatever the size that it is decoded at.
  if (jpeg_has_multiple_scans(&info)) checked_size(stored.width, stored.height);

  const bool cmyk = info.num_components == 4;
  const std::optional<Bytes> profile = profile_of(info);
  CorrectingSink corrected(sink);
  corrected.set_orientation(orientation_of(info));
  if (profile && !cmyk) corrected.set_profile(*profile);
  info.out_color_space = cmyk ? JCS_CMYK : JCS_EXT_RGBA;
  info.scale_num = 1;
  info.scale_denom = reduction(stored, corrected.start(stored));

  RgbaImage image = read_pixels(jpeg);
  if (cmyk) convert_inks(image, info.saw_Adobe_marker, profile, sink);
  if (sink.wants(0)) corrected.take({std::move(image)});
  return 1;
}

}  // namespace panelc::decoders
