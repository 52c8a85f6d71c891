#include "assets/lvgl_image.h"

#include <fmt/format.h>

namespace panelc {
namespace {
namespace lvgl {

// The sides have 11 bits in LVGL 8. In LVGL 9 they and the stride have 16, which any converted picture fits.
constexpr int kLargestSideIn8 = 2047;

enum class Build { kNine, kEight, kEightSwapped };

struct ColorFormat {
  std::string_view name_in_9;
  uint8_t number_in_9;
  std::string_view name_in_8;
  int bits;  ///< Of a pixel in LVGL 9, without a plane of alpha.
};

ColorFormat color_format_of(const LvglImage& image) {
  if (image.format == PixelFormat::kMono) return {"I1", 0x07, "INDEXED_1BIT", 1};
  if (image.format == PixelFormat::kRgb565) {
    if (image.has_alpha) return {"RGB565A8", 0x14, "TRUE_COLOR_ALPHA", 16};
    return {"RGB565", 0x12, "TRUE_COLOR", 16};
  }
  if (image.has_alpha) return {"ARGB8888", 0x10, "TRUE_COLOR_ALPHA", 32};
  return {"RGB888", 0x0F, "TRUE_COLOR", 24};
}

int stride_of(const LvglImage& image) {
  return divide_up(image.frames[0].width() * color_format_of(image).bits, 8);
}

void append_frame(Bytes& out, const RgbaImage& frame, const LvglImage& image, Build build) {
  const bool is_565 = image.format == PixelFormat::kRgb565;
  const PackOrder order{.low_byte_first = build != Build::kEightSwapped, .blue_first = !is_565};
  const Bytes colors = pack(frame.map([](Rgba pixel) { return pixel.rgb(); }), image.format, order);
  if (image.format == PixelFormat::kMono) {
    append(out, Bytes{0, 0, 0, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF});
    append(out, colors);
    return;
  }
  const bool has_plane = image.has_alpha && is_565 && build == Build::kNine;
  const bool is_interleaved = image.has_alpha ? !has_plane : !is_565 && build != Build::kNine;
  const size_t color_size = is_565 ? 2 : 3;
  ByteView rest = colors;
  for (const Rgba pixel : frame) {
    append(out, rest.first(color_size));
    rest = rest.subspan(color_size);
    if (is_interleaved) out.push_back(pixel.a);
  }
  if (!has_plane) return;
  for (const Rgba pixel : frame) out.push_back(pixel.a);
}

Bytes pixels_of(const LvglImage& image, Build build) {
  Bytes bytes;
  for (const RgbaImage& frame : image.frames) append_frame(bytes, frame, image, build);
  return bytes;
}

/// The builds of LVGL that can show the image, each with the condition that tells it from the rest.
std::vector<std::pair<Build, std::string>> builds_for(const LvglImage& image) {
  const std::pair nine{Build::kNine, "LVGL_VERSION_MAJOR >= 9"};
  if (image.format == PixelFormat::kMono) return {nine, {Build::kEight, "LVGL_VERSION_MAJOR == 8"}};
  if (image.format == PixelFormat::kRgb888) return {nine, {Build::kEight, "LV_COLOR_DEPTH == 32"}};
  return {nine,
          {Build::kEight, "(LV_COLOR_DEPTH == 16 && !LV_COLOR_16_SWAP)"},
          {Build::kEightSwapped, "LV_COLOR_DEPTH == 16"}};
}

std::string arrays_in_c(const LvglImage& image, const std::string& name) {
  std::vector<std::pair<std::string, Bytes>> layouts;
  for (const auto& [build, condition] : builds_for(image)) {
    Bytes bytes = pixels_of(image, build);
    if (!layouts.empty() && layouts.back().second == bytes) {
      layouts.back().first += " || " + condition;
    } else {
      layouts.emplace_back(condition, std::move(bytes));
    }
  }
  std::string text;
  for (const auto& [condition, bytes] : layouts) {
    text += fmt::format(
        "#{} {}\nstatic const LV_ATTRIBUTE_MEM_ALIGN LV_ATTRIBUTE_LARGE_CONST uint8_t {}_map[{}] = "
        "{{\n{}}};\n",
        text.empty() ? "if" : "elif", condition, name, bytes.size(), c_byte_list(bytes));
  }
  return text + fmt::format(
                    "#else\n#error \"{} does not suit this LVGL. Convert it with --format rgb565 for an "
                    "LV_COLOR_DEPTH of 16, or rgb888 for 32.\"\n#endif\n\n",
                    name);
}

std::string header_in_9(const LvglImage& image) {
  const Size size = image.frames[0].size();
  return fmt::format(
      ".magic = LV_IMAGE_HEADER_MAGIC, .cf = LV_COLOR_FORMAT_{}, .w = {}, .h = {}, .stride = {}",
      color_format_of(image).name_in_9, size.width, size.height, stride_of(image));
}

std::string header_in_8(const LvglImage& image) {
  const Size size = image.frames[0].size();
  return fmt::format(".cf = LV_IMG_CF_{}, .w = {}, .h = {}", color_format_of(image).name_in_8, size.width,
                     size.height);
}

/// What is the same in the descriptors of both versions.
struct Descriptors {
  std::string name;
  Linkage linkage;
  std::optional<int> frames;  ///< Of an animation.

  std::string in_c(std::string_view type, std::string_view header) const {
    if (!frames) {
      return fmt::format(
          "{0}const {1} {2} = {{\n  .header = {{{3}}},\n  .data_size = sizeof {2}_map,\n  .data = "
          "{2}_map,\n}};\n",
          storage_class(linkage), type, name, header);
    }
    std::string rows;
    std::string pointers;
    for (int frame = 0; frame < *frames; ++frame) {
      rows += fmt::format(
          "  {{.header = {{{0}}},\n   .data_size = sizeof {1}_map / {2}, .data = {1}_map + sizeof {1}_map / "
          "{2} * "
          "{3}}},\n",
          header, name, *frames, frame);
      pointers += fmt::format("  &{}_frames[{}],\n", name, frame);
    }
    return fmt::format(
        "static const {1} {2}_frames[{3}] = {{\n{4}}};\n{0}const void *const {2}[{3}] = {{\n{5}}};\n",
        storage_class(linkage), type, name, *frames, rows, pointers);
  }
};

}  // namespace lvgl
}  // namespace

size_t byte_size(const LvglImage& image) {
  Bytes frame;
  lvgl::append_frame(frame, image.frames[0], image, lvgl::Build::kNine);
  return frame.size() * image.frames.size();
}

Bytes to_lvgl_file(const LvglImage& image) {
  constexpr uint8_t kMagic = 0x19;
  const RgbaImage& frame = image.frames[0];
  Bytes file{kMagic, lvgl::color_format_of(image).number_in_9};
  // The first is for flags, and the last is reserved.
  for (const int number : {0, frame.width(), frame.height(), lvgl::stride_of(image), 0}) {
    file.insert(file.end(), {low_byte(number), low_byte(number >> 8)});
  }
  lvgl::append_frame(file, frame, image, lvgl::Build::kNine);
  return file;
}

std::string to_c(const LvglImage& image, const DataHeader& header, Linkage linkage, bool is_animation) {
  lvgl::Descriptors descriptors{header.name, linkage};
  if (is_animation) descriptors.frames = count_of(image.frames);
  std::string body = lvgl::arrays_in_c(image, header.name);
  body += "#if LVGL_VERSION_MAJOR >= 9\n" + descriptors.in_c("lv_image_dsc_t", lvgl::header_in_9(image));
  const Size size = image.frames[0].size();
  if (std::max(size.width, size.height) > lvgl::kLargestSideIn8) {
    body +=
        fmt::format("#else\n#error \"{} is {}, and LVGL 8 takes {} pixels a side. Use a smaller --size.\"\n",
                    header.name, to_string(size), lvgl::kLargestSideIn8);
  } else {
    body += "#else\n" + descriptors.in_c("lv_img_dsc_t", lvgl::header_in_8(image));
  }
  return lvgl_source(header, body + "#endif\n");
}

}  // namespace panelc
