#include "assets/decode/formats.h"
#include "core/text/c_array_reader.h"
#include "core/text/strings.h"

namespace panelc {
namespace {

int64_t defined_number(const std::vector<std::string_view>& words, std::string_view suffix) {
  for (size_t i = 2; i < words.size(); ++i) {
    if (!words[i - 2].ends_with("#define") || !words[i - 1].ends_with(suffix)) continue;
    if (const auto number = parse_integer(words[i])) return *number;
  }
  fail_damaged("XBM", fmt::format("it defines no {}", suffix));
}

}  // namespace

// As in X11, a set bit is black ink.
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
    image.at(x, y) = Rgba::opaque(values[y * stride + x / unit] >> x % unit & 1 ? kBlack : kWhite);
  });
  return deliver(sink, std::move(image));
}

}  // namespace panelc
