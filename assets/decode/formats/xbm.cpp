// XBM: C source with a #define for the width and the height, and an array of bits.
//
// Each row starts a new element, and the lowest bit is leftmost. The elements are bytes, or in the older X10
// form shorts. As in X11, a set bit is black ink.
#include "assets/decode/formats/formats.h"
#include "core/text/c_array_reader.h"
#include "core/text/strings.h"

namespace panelc::decoders {
namespace {

int64_t defined_number(const std::vector<std::string_view>& words, std::string_view suffix) {
  for (size_t i = 2; i < words.size(); ++i) {
    if (!words[i - 2].ends_with("#define") || !words[i - 1].ends_with(suffix)) continue;
    if (const auto number = parse_integer(words[i])) return *number;
  }
  fail_damaged("XBM", fmt::format("it defines no {}", suffix));
}

}  // namespace

int decode_xbm(ByteView file, FrameSink& sink) {
  const std::string_view text = as_text(file);
  const auto words = split_words(text.substr(0, text.find('{')));
  const Size size = checked_size(defined_number(words, "width"), defined_number(words, "height"));
  if (text.find('}') == std::string_view::npos) fail_truncated("XBM");
  const int unit = std::ranges::find(words, "short") != words.end() ? 16 : 8;
  const std::vector<uint32_t> values = read_c_array(text);
  const int stride = divide_up(size.width, unit);
  if (count_of(values) < stride * size.height) fail_truncated("XBM");

  RgbaImage image(size);
  for_each_point(image.bounds(), [&](int x, int y) {
    const bool ink = (values[y * stride + x / unit] >> (x % unit) & 1) != 0;
    image.at(x, y) = Rgba::opaque(ink ? kBlack : kWhite);
  });
  return deliver(sink, std::move(image));
}

}  // namespace panelc::decoders
