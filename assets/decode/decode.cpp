#include "assets/decode/decode.h"

#include <cmath>

#include "assets/decode/formats/formats.h"

namespace panelc {
namespace {

using namespace std::string_view_literals;

struct Signature {
  size_t offset;
  std::string_view magic;
  std::string_view name;
};

// Known only so that the error can name them.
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
  if (has(0, "\x89PNG")) return decoders::decode_png;
  if (has(0, "\xFF\xD8")) return decoders::decode_jpeg;
  if (has(0, "GIF8")) return decoders::decode_gif;
  if (has(0, "BM")) return decoders::decode_bmp;
  if (has(0, "RIFF") && has(8, "WEBP")) return decoders::decode_webp;
  if (text.size() > 2 && text[0] == 'P' && text[1] >= '1' && text[1] <= '6') return decoders::decode_pnm;
  if (decoders::looks_like_tga(file)) return decoders::decode_tga;
  for (const Signature& format : kUnreadFormats) {
    if (!has(format.offset, format.magic)) continue;
    throw InputError(
        "this is {} file, which panelc does not read; save it as PNG, or run 'convert FILE out.png'",
        format.name);
  }
  // The formats that are text have no signature, but give themselves away early. 1F 8B is a gzipped SVG.
  const auto mentions = [&](std::string_view word) { return text.substr(0, 65536).find(word) != text.npos; };
  if (mentions("<html") || mentions("<!DOCTYPE html")) {
    throw InputError("this is a web page, not a picture; download the picture itself");
  }
  // In UTF-16 of either byte order, too.
  if (mentions("<\0s\0v\0g"sv)) return decoders::decode_svg;
  if (mentions("<svg") || mentions(":svg") || has(0, "\x1F\x8B")) return decoders::decode_svg;
  if (mentions("#define") && mentions("width") && mentions("_bits")) return decoders::decode_xbm;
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

Size rounded_size(double width, double height) {
  const auto whole = [](double side) { return static_cast<int>(std::clamp(std::round(side), 1.0, 1e6)); };
  return {whole(width), whole(height)};
}

Size FrameSink::start_drawing(double width, double height) {
  return start(rounded_size(width, height));
}

Bytes FrameSink::linked_file(const std::string&) {
  throw InputError("links are not followed from here; embed the picture");
}

int decode_picture(ByteView file, FrameSink& sink) {
  return choose_decoder(file)(file, sink);
}

RgbaImage decode_picture(ByteView file) {
  FirstFrame sink;
  decode_picture(file, sink);
  return std::move(sink.pixels);
}

}  // namespace panelc
