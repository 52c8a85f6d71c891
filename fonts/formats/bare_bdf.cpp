#include "fonts/formats/bare_bdf.h"

#include "core/text/strings.h"

namespace panelc {
namespace {

class BareBdfReader {
 public:
  explicit BareBdfReader(std::string_view text) : lines_(split(text, '\n')) {}

  Glyphs read() {
    Glyphs glyphs;
    while (advance()) {
      if (words_[0] == "STARTCHAR") read_glyph(glyphs);
    }
    return glyphs;
  }

 private:
  /// To the next line that has words. False at the end.
  bool advance() {
    words_.clear();
    while (words_.empty() && line_ < lines_.size()) words_ = split_words(lines_[line_++]);
    return !words_.empty();
  }

  void advance_in_glyph() {
    if (!advance()) throw InputError("the BDF font ends within a glyph; copy all of it again");
  }

  [[noreturn]] void fail(std::string_view expected) const {
    throw InputError("line {} of the BDF font should have {}; correct it", line_, expected);
  }

  int number(size_t word, int min, int max) const {
    const auto value = word < words_.size() ? parse_integer(words_[word]) : std::nullopt;
    if (!value || *value < min || *value > max) fail(fmt::format("a number from {} to {}", min, max));
    return static_cast<int>(*value);
  }

  void read_glyph(Glyphs& glyphs) {
    constexpr int kFarthest = 8191;
    int code = -1;  // As BDF marks a glyph that has none.
    Glyph glyph;
    for (advance_in_glyph(); words_[0] != "BITMAP"; advance_in_glyph()) {
      if (words_[0] == "ENDCHAR") fail("BITMAP");
      if (words_[0] == "ENCODING") code = number(1, -1, 0x10FFFF);
      if (words_[0] == "DWIDTH") glyph.advance = number(1, -kFarthest, kFarthest);
      if (words_[0] != "BBX") continue;
      const Size size{number(1, 0, kFarthest), number(2, 0, kFarthest)};
      count_pixels(size, pixels_);
      glyph = {Mask(size), glyph.advance, number(3, -kFarthest, kFarthest), number(4, -kFarthest, kFarthest)};
    }
    for (int y = 0; y < glyph.ink.height() && !glyph.ink.empty(); ++y) read_row(glyph.ink, y);
    advance_in_glyph();
    if (words_[0] != "ENDCHAR") fail("ENDCHAR, by the height in its BBX");
    if (code >= 0) glyphs.emplace(code, trimmed(glyph));
  }

  void read_row(Mask& ink, int y) {
    constexpr std::string_view kDigits = "0123456789abcdef";
    advance_in_glyph();
    const std::string row = to_lower(words_[0]);
    if (row.find_first_not_of(kDigits) != std::string::npos || 4 * count_of(row) < ink.width()) {
      fail(fmt::format("a row of {} pixels in hex", ink.width()));
    }
    for (int x = 0; x < ink.width(); ++x) ink.at(x, y) = kDigits.find(row[x / 4]) >> (3 - x % 4) & 1;
  }

  std::vector<std::string_view> lines_;
  std::vector<std::string_view> words_;
  size_t line_ = 0;
  int64_t pixels_ = 0;
};

}  // namespace

bool is_bare_bdf(std::string_view text) {
  return text.starts_with("STARTFONT") && text.find("\nSTARTCHAR") != std::string_view::npos &&
         text.find("\nCHARS ") == std::string_view::npos;
}

BitmapFont read_bare_bdf(std::string_view text) {
  BitmapFont font{BareBdfReader(text).read()};
  const Rect box = glyph_bounds(font.glyphs);
  font.line = {std::max(0, -box.y), std::max(0, box.bottom())};
  return font;
}

}  // namespace panelc
