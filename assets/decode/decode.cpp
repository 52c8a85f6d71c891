#include "assets/decode/decode.h"

#include "assets/decode/formats.h"

namespace panelc {
namespace {

using namespace std::string_view_literals;

struct Signature {
  size_t offset;
  std::string_view magic;
  std::string_view name;
};

constexpr Signature kUnreadFormats[] = {
    {0, "II*\0"sv, "a TIFF"},    {0, "MM\0*"sv, "a TIFF"},    {0, "II+\0"sv, "a TIFF"},
    {4, "ftypavi", "an AVIF"},   {4, "ftyphei", "a HEIC"},    {4, "ftyphev", "a HEIC"},
    {4, "ftypmif1", "a HEIC"},   {4, "ftypmsf1", "a HEIC"},   {4, "ftyp", "a video"},
    {0, "8BPS", "a Photoshop"},  {0, "gimp xcf", "a GIMP"},   {0, "%PDF", "a PDF"},
    {0, "%!PS", "a PostScript"}, {0, "\0\0\1\0"sv, "an ICO"}, {0, "\xFF\x0A", "a JPEG XL"},
    {4, "JXL ", "a JPEG XL"},    {4, "jP  ", "a JPEG 2000"},  {0, "qoif", "a QOI"},
    {0, "P7\n", "a PAM"},        {0, "/* XPM */", "an XPM"},  {0, "#?RADIANCE", "a Radiance"},
    {0, "v/1\1", "an OpenEXR"}};

using Decoder = int (*)(ByteView, FrameSink&);

Decoder choose_decoder(ByteView file) {
  const std::string_view text = as_text(file);
  const auto has = [&](size_t offset, std::string_view magic) {
    return text.size() >= offset && text.substr(offset).starts_with(magic);
  };
  if (file.empty()) throw InputError("the file is empty; save or download it again");
  if (has(0, "\x89PNG")) return decode_png;
  if (has(0, "\xFF\xD8")) return decode_jpeg;
  if (has(0, "GIF8")) return decode_gif;
  if (has(0, "BM")) return decode_bmp;
  if (has(0, "RIFF") && has(8, "WEBP")) return decode_webp;
  if (text.size() > 2 && text[0] == 'P' && text[1] >= '1' && text[1] <= '6') return decode_pnm;
  if (looks_like_tga(file)) return decode_tga;
  for (const Signature& format : kUnreadFormats) {
    if (!has(format.offset, format.magic)) continue;
    throw InputError(
        "this is {} file, which panelc does not read; save it as PNG, or run 'convert FILE out.png'",
        format.name);
  }
  const auto mentions = [&](std::string_view word) { return text.substr(0, 65536).find(word) != text.npos; };
  if (mentions("<html") || mentions("<!DOCTYPE html")) {
    throw InputError("this is a web page, not a picture; download the picture itself");
  }
  if (mentions("<svg") || mentions(":svg") || has(0, "\x1F\x8B")) return decode_svg;
  if (mentions("#define") && mentions("width") && mentions("_bits")) return decode_xbm;
  throw InputError(
      "this is not a picture that panelc knows; give PNG, JPEG, BMP, GIF, WebP, TGA, PNM, XBM or SVG, or "
      "describe packed pixels with 'from' and 'from_size'");
}

class FirstFrame : public FrameSink {
 public:
  Size start(Size natural) override { return natural; }
  bool wants(int index) override { return index == 0; }
  void take(Frame frame) override { pixels = std::move(frame.pixels); }
  void warn(WarningName, std::string) override {}

  RgbaImage pixels;
};

}  // namespace

int decode_picture(ByteView file, FrameSink& sink) {
  return choose_decoder(file)(file, sink);
}

RgbaImage decode_picture(ByteView file) {
  FirstFrame sink;
  decode_picture(file, sink);
  return std::move(sink.pixels);
}

Size checked_size(int64_t width, int64_t height) {
  if (width < 1 || height < 1)
    throw InputError("the picture is {}x{} pixels; export it again", width, height);
  if (width > kLargestPictureSide || height > kLargestPictureSide || width * height > kMostPicturePixels) {
    throw InputError(
        "the picture is {}x{} pixels, and the limit is {} a side and {} million in all; scale it down", width,
        height, kLargestPictureSide, kMostPicturePixels / 1'000'000);
  }
  return {static_cast<int>(width), static_cast<int>(height)};
}

void check_frame_count(int count, Size size) {
  const int64_t most = std::min<int64_t>(kMostFrames, 8 * kMostPicturePixels / size.area());
  if (count > most) {
    throw InputError("the animation has more than {} frames, the limit at its size; shorten it", most);
  }
}

int deliver(FrameSink& sink, RgbaImage pixels) {
  sink.start(pixels.size());
  if (sink.wants(0)) sink.take({std::move(pixels)});
  return 1;
}

void fail_truncated(std::string_view format) {
  throw InputError("the {} file is truncated; copy or export it again", format);
}

void fail_damaged(std::string_view format, std::string_view reason) {
  throw InputError("the {} file is damaged ({}); copy or export it again", format, reason);
}

}  // namespace panelc
