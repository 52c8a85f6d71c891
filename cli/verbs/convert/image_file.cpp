#include "cli/verbs/convert/image_file.h"

#include "assets/lvgl_image.h"
#include "assets/stb.h"
#include "core/text/c_source.h"

namespace panelc {
namespace {

std::string describe_layout(PixelFormat format, const PackOrder& order) {
  if (!is_mono(format)) {
    std::string text = "rows from the top left";
    if (format == PixelFormat::kRgb565) {
      text += order.low_byte_first ? ", low byte first" : ", high byte first";
    }
    if (order.blue_first) text += ", blue first";
    return text;
  }
  const char* const ink = order.dark_ink ? "dark" : "light";
  if (format == PixelFormat::kMono) {
    return fmt::format("rows padded to bytes, {} bit leftmost, 1 = {}", order.reverse_bits ? "low" : "top",
                       ink);
  }
  return fmt::format("a byte for each column of 8, bit {} on top, 1 = {}", order.reverse_bits ? 7 : 0, ink);
}

/// "3 frames of 16x16 rgb565"
std::string describe_frames(const std::vector<Frame>& frames, PixelFormat format) {
  const std::string one =
      fmt::format("{} {}", to_string(frames[0].pixels.size()), name_of(format, kPixelFormats));
  return frames.size() > 1 ? counted(count_of(frames), "frame") + " of " + one : one;
}

bool is_animation(const ImageRequest& request) {
  return request.options.frame == PictureOptions::kAllFrames;
}

/// All but the data. `title` is the first line of its comment.
DataHeader picture_header(const ReducedPicture& picture, const ImageRequest& request, std::string title) {
  const Size size = picture.colors[0].size();
  DataHeader header{
      picture.symbol,
      {std::move(title), "Made with: panelc image " + picture.input.filename().utf8() + request.recipe},
      {{"WIDTH", size.width}, {"HEIGHT", size.height}}};
  if (!is_animation(request)) return header;
  header.constants.emplace_back("FRAMES", count_of(picture.frames));
  if (request.library != ImageLibrary::kLvgl) {
    header.constants.emplace_back("FRAME_SIZE", packed_size(size, *request.options.format));
  }
  std::vector<std::string> delays;
  for (const Frame& frame : picture.frames) delays.push_back(std::to_string(frame.delay.count() / 1000));
  header.lists.emplace_back("DELAYS_MS", join(delays, ", "));
  return header;
}

/// The frames, each under the one before.
Bytes sheet_of(const std::vector<Image>& frames) {
  const Size size = frames[0].size();
  Image sheet({size.width, size.height * count_of(frames)});
  for (int i = 0; i < count_of(frames); ++i) sheet.paste(frames[i], {0, i * size.height});
  return encode_png(sheet);
}

void require_one_frame(const ReducedPicture& picture) {
  if (picture.frames.size() == 1) return;
  throw InputError("{} can hold only one of the {} frames; choose one with --frame, or write a .h",
                   picture.output.filename().utf8(), picture.frames.size());
}

/// With the names that the format gives its size and its bits.
std::string xbm_source(const ReducedPicture& picture, const DataHeader& header) {
  const Size size = picture.colors[0].size();
  const std::string defines =
      fmt::format("#define {0}_width {1}\n#define {0}_height {2}\n", header.name, size.width, size.height);
  if (is_xbm_file(picture.output)) {
    require_one_frame(picture);
    return fmt::format("{}static const unsigned char {}_bits[] = {{\n{}}};\n", defines, header.name,
                       c_byte_list(header.data));
  }
  return c_header_start(header) + std::string(c_array_macro()) + defines + c_macros(header) + '\n' +
         c_byte_array(header.name + "_bits", header.data) + "\n#endif\n";
}

Bytes packed_content(const ReducedPicture& picture, const ImageRequest& request, const std::string& what) {
  if (request.kind == FileKind::kPng) return sheet_of(picture.colors);
  const PixelFormat format = *request.options.format;
  Bytes packed = pack(picture.colors[0], format, request.order);
  for (const Image& frame : std::span(picture.colors).subspan(1)) {
    append(packed, pack(frame, format, request.order));
  }
  if (request.kind == FileKind::kBinary) return packed;
  DataHeader header =
      picture_header(picture, request, fmt::format("{}: {}.", what, describe_layout(format, request.order)));
  header.data = packed;
  return to_bytes(request.library == ImageLibrary::kXbm ? xbm_source(picture, header) : to_c(header));
}

LvglImage lvgl_image_of(const ReducedPicture& picture, const ImageRequest& request) {
  LvglImage image{*request.options.format};
  for (size_t i = 0; i < picture.frames.size(); ++i) {
    RgbaImage& frame = image.frames.emplace_back(picture.colors[i].map(Rgba::opaque));
    if (!request.keeps_alpha) continue;
    for_each_point(frame.bounds(), [&](int x, int y) {
      frame.at(x, y).a = picture.frames[i].pixels.at(x, y).a;
      image.has_alpha = image.has_alpha || frame.at(x, y).a < 255;
    });
  }
  return image;
}

/// Grey squares show where it is transparent, as in a drawing program.
Image over_squares(const RgbaImage& frame) {
  Image image(frame.size());
  for_each_point(image.bounds(), [&](int x, int y) {
    image.at(x, y) = blend(frame.at(x, y), Rgb::unpack((x / 8 + y / 8) % 2 == 0 ? 0x999999 : 0x666666));
  });
  return image;
}

Bytes lvgl_content(const ReducedPicture& picture, const ImageRequest& request, const LvglImage& image,
                   const std::string& what) {
  if (request.kind == FileKind::kPng) {
    std::vector<Image> frames(image.frames.size());
    std::ranges::transform(image.frames, frames.begin(), over_squares);
    return sheet_of(frames);
  }
  if (request.kind == FileKind::kBinary) {
    require_one_frame(picture);
    return to_lvgl_file(image);
  }
  const DataHeader header = picture_header(picture, request, what + ", for LVGL 9 and 8.");
  return to_bytes(to_c(image, header, linkage_of(picture.output), is_animation(request)));
}

}  // namespace

bool is_xbm_file(const Path& output) {
  return to_lower(output.extension()) == ".xbm";
}

ImageFile write_image(const ReducedPicture& picture, const ImageRequest& request) {
  const PixelFormat format = *request.options.format;
  std::string what = describe_frames(picture.frames, format);
  const auto summary = [&](size_t size) { return what + ", " + counted(static_cast<int64_t>(size), "byte"); };
  if (request.library != ImageLibrary::kLvgl) {
    return {packed_content(picture, request, what),
            summary(packed_size(picture.colors[0].size(), format) * picture.frames.size())};
  }
  const LvglImage image = lvgl_image_of(picture, request);
  if (image.has_alpha) what += " with alpha";
  return {lvgl_content(picture, request, image, what), summary(byte_size(image))};
}

}  // namespace panelc
