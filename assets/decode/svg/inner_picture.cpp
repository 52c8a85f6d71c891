#include "assets/decode/svg/inner_picture.h"

#include <nettle/base64.h>

#include "assets/stb.h"
#include "core/base/diagnostics.h"
#include "core/text/strings.h"

namespace panelc::decoders {
namespace {

// A linked drawing is made into pixels before its size on the panel is known. No panel is much wider.
constexpr int kLinkedDrawingSide = 1024;
// Each level is decoded whole, and may hold many of the next.
constexpr int kDeepestPicture = 3;

class InnerSink : public FrameSink {
 public:
  InnerSink(FrameSink& outer, bool is_linked) : outer_(outer), is_linked_(is_linked) {}

  Size start(Size size) override { return natural = size; }

  Size start_drawing(double width, double height) override {
    FrameSink::start_drawing(width, height);
    const int factor = is_linked_ ? kLinkedDrawingSide / std::max(natural.width, natural.height) : 1;
    return {natural.width * std::max(factor, 1), natural.height * std::max(factor, 1)};
  }

  bool wants(int index) override { return index == 0; }
  void take(Frame frame) override { pixels = std::move(frame.pixels); }
  int depth() const override { return outer_.depth() + 1; }

  void warn(WarningName name, std::string message) override {
    outer_.warn(name, "in a picture within the SVG, " + message);
  }

  Size natural;
  RgbaImage pixels;

 private:
  FrameSink& outer_;
  bool is_linked_;
};

std::string percent_decoded(std::string_view text) {
  std::string plain;
  for (size_t at = 0; at < text.size(); ++at) {
    const bool escapes = text[at] == '%' && at + 2 < text.size();
    const auto code = escapes ? parse_integer("0x" + std::string(text.substr(at + 1, 2))) : std::nullopt;
    plain += code ? static_cast<char>(*code) : text[at];
    if (code) at += 2;
  }
  return plain;
}

Bytes content_of_data_address(std::string_view address) {
  const size_t comma = std::min(address.find(','), address.size() - 1);
  const std::string data = percent_decoded(address.substr(comma + 1));
  if (!address.substr(0, comma).ends_with("base64")) return to_bytes(data);
  Bytes content(BASE64_DECODE_LENGTH(data.size()));
  size_t length = content.size();
  base64_decode_ctx state{};
  base64_decode_init(&state);
  if (!base64_decode_update(&state, &length, content.data(), data.size(), data.data())) {
    throw InputError("its base64 is damaged; export the SVG again");
  }
  content.resize(length);
  return content;
}

std::string data_address_of(ByteView png) {
  std::string text(BASE64_ENCODE_RAW_LENGTH(png.size()), ' ');
  base64_encode_raw(text.data(), png.size(), png.data());
  return "data:image/png;base64," + text;
}

/// Every librsvg reads these as we do, provided that they are what they say.
bool is_plain_png_or_jpeg(std::string_view address, std::string_view content) {
  const auto has = [&](std::string_view word) { return content.find(word) != std::string_view::npos; };
  if (address.starts_with("data:image/png;")) {
    return content.starts_with("\x89PNG") && !has("iCCP") && !has("eXIf") &&
           (has("sRGB") || (!has("gAMA") && !has("cHRM")));
  }
  return address.starts_with("data:image/jpeg;") && content.starts_with("\xFF\xD8") &&
         content.ends_with("\xFF\xD9") && !has("ICC_PROFILE") && !has("Exif");
}

/// A side that is left out follows the picture's proportions in a browser, but not in librsvg. Returns
/// whether one was added.
bool complete_size(SvgNode& element, Size natural) {
  const auto given = [&](std::string_view side) { return find_named(element.attributes, side) != nullptr; };
  const auto length = [&](std::string_view side) {
    return parse_decimal(replace_all(std::string(element.attribute(side)), "px", ""));
  };
  if (given("width") && given("height")) return false;
  double factor = 1;
  if (const auto width = length("width")) factor = *width / natural.width;
  if (const auto height = length("height")) factor = *height / natural.height;
  if (!given("width")) element.attributes.push_back({"width", fmt::to_string(natural.width * factor)});
  if (!given("height")) element.attributes.push_back({"height", fmt::to_string(natural.height * factor)});
  return true;
}

/// librsvg blurs whatever it enlarges, so pixel art is enlarged beforehand.
RgbaImage in_blocks(const RgbaImage& pixels) {
  const int factor = std::max(1, kLinkedDrawingSide / std::max(pixels.width(), pixels.height()));
  RgbaImage large({pixels.width() * factor, pixels.height() * factor});
  for (int y = 0; y < large.height(); ++y) {
    for (int x = 0; x < large.width(); ++x) large.at(x, y) = pixels.at(x / factor, y / factor);
  }
  return large;
}

}  // namespace

bool embed_inner_picture(SvgNode& element, bool is_blocky, FrameSink& outer) {
  if (outer.depth() >= kDeepestPicture) throw InputError("it lies within too many others; flatten them");
  const std::string_view address = trim(*element.link());
  const bool is_linked = !address.starts_with("data:");
  const Bytes content =
      is_linked ? outer.linked_file(percent_decoded(address)) : content_of_data_address(address);
  InnerSink inner(outer, is_linked);
  decode_picture(content, inner);
  const bool is_plain = is_plain_png_or_jpeg(address, as_text(content));
  const bool resized = element.tag == "image" && complete_size(element, inner.natural);
  if (is_plain && !is_blocky) return resized;
  *element.link() = data_address_of(encode_png(is_blocky ? in_blocks(inner.pixels) : inner.pixels));
  return true;
}

}  // namespace panelc::decoders
