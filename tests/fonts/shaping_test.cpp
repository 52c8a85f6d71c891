#include <gmock/gmock.h>

#include "core/text/unicode.h"
#include "fonts/shaping/bidi.h"
#include "fonts/shaping/characters.h"
#include "fonts/shaping/glyph_run.h"
#include "fonts/shaping/line_breaks.h"

namespace panelc {
namespace {

/// With a "|" at each break that is at least so good.
std::string with_breaks(std::u32string_view text, const BreakOptions& options = {},
                        Break least = Break::kAllowed) {
  const std::vector<Break> breaks = find_breaks(text, options);
  std::u32string marked;
  for (size_t i = 0; i < text.size(); ++i) {
    if (breaks[i] >= least) marked += '|';
    marked += text[i];
  }
  return encode_utf8(marked);
}

TEST(LineBreaks, KeepASignWithItsNumber) {
  EXPECT_EQ(with_breaks(U"is -12 or \u22123 or \u20134 or -x"), "is |-12 |or |\u22123 |or |\u20134 |or |-x");
  EXPECT_EQ(with_breaks(U"well-known (-.5) 10-20"), "well-|known |(-.5) |10-20");
}

TEST(LineBreaks, ObeyTheCharactersThatExistForThem) {
  EXPECT_EQ(with_breaks(U"a\u00ADb\u200Bc"), "a\u00AD|b\u200B|c");
  EXPECT_EQ(with_breaks(U"a\u00A0b\u202Fc\u2007d\u2011e"), "a\u00A0b\u202Fc\u2007d\u2011e");
  EXPECT_EQ(with_breaks(U"a-\u2060b 中\u2060文\uFEFF字"), "a-\u2060b |中\u2060文\uFEFF字");
}

TEST(LineBreaks, KeepChinesePunctuationWithItsWord) {
  EXPECT_EQ(with_breaks(U"按「好」。谢OK键"), "按|「好」。|谢|OK|键");
  EXPECT_EQ(with_breaks(U"按“好”键", {"zh"}), "按|“好”|键");
  EXPECT_EQ(with_breaks(U"按“好”（键）"), "按|“好”|（键）");
  EXPECT_EQ(with_breaks(U"按“OK”键 don’t", {"zh"}), "按|“OK”|键 |don’t");
}

TEST(LineBreaks, FollowRulesThatAnOldLibraryLacks) {
  EXPECT_EQ(with_breaks(U"US$5 A+B wait!…"), "US$5 |A+B |wait!…");
  EXPECT_EQ(with_breaks(U"ヒーターをちょっと"), "ヒー|ター|を|ちょっ|と");
  EXPECT_EQ(with_breaks(U"\U0001F1E9\U0001F1EA\U0001F1EB\U0001F1F7\uFFFF"),
            "\U0001F1E9\U0001F1EA|\U0001F1EB\U0001F1F7|\uFFFF");
}

TEST(LineBreaks, KnowCharactersThatAnOldLibraryLacks) {
  EXPECT_EQ(with_breaks(U"价₽5元 KR₩5"), "价|₽5|元 |KR₩5");
  EXPECT_EQ(with_breaks(U"等⋯⋯好"), "等⋯⋯|好");
  EXPECT_EQ(with_breaks(U"ﾋｰﾀｰｵﾝ"), "ﾋｰ|ﾀｰ|ｵ|ﾝ");
  EXPECT_EQ(with_breaks(U"中\u200D文"), "中\u200D文");
}

TEST(LineBreaks, LookPastDirectionMarks) {
  EXPECT_EQ(with_breaks(U"a\u061Cb 中\u2069文"), "a\u061Cb |中\u2069|文");
  EXPECT_EQ(with_breaks(U"is \u200E\u20135 or \u2066-.5\u2069"), "is |\u200E\u20135 |or |\u2066-.5\u2069");
}

TEST(LineBreaks, FindThaiWords) {
  EXPECT_EQ(with_breaks(U"กรุณาตรวจสอบ 21"), "กรุณา|ตรวจสอบ |21");
}

TEST(LineBreaks, CanLeavePunctuationAsASecondChoice) {
  const BreakOptions only_spaces{.after_punctuation = false};
  EXPECT_EQ(with_breaks(U"on/off a-b"), "on/|off |a-|b");
  EXPECT_EQ(with_breaks(U"on/off a-b 中文", only_spaces), "on/off |a-|b |中|文");
  EXPECT_EQ(with_breaks(U"on/off !", only_spaces, Break::kPoor), "on/|off |!");
}

TEST(LineBreaks, NeverSplitACluster) {
  EXPECT_EQ(with_breaks(U"x\u0304yक्षिक", {}, Break::kWithinWord), "x\u0304|y|क्षि|क");
  EXPECT_EQ(with_breaks(U"\U0001F469\u200D\U0001F527\U0001F9CA"), "\U0001F469\u200D\U0001F527|\U0001F9CA");
}

/// Capitals stand for Hebrew letters.
std::string from_the_left(std::string_view text, bool prefers_right = false) {
  std::u32string paragraph = decode_utf8(text);
  for (char32_t& character : paragraph) {
    if (character >= 'A' && character <= 'Z') character += U'א' - 'A';
  }
  std::u32string shown;
  for (const size_t i : order_from_left(embedding_of(paragraph, prefers_right).depths)) {
    if (!is_hidden(paragraph[i])) shown += decode_utf8(text)[i];
  }
  return encode_utf8(shown);
}

TEST(Bidi, TurnsWordsAndLeavesNumbers) {
  EXPECT_EQ(from_the_left("ABC 21.5 DE"), "ED 21.5 CBA");
  EXPECT_EQ(from_the_left("is ABC 12 DE ok"), "is ED 12 CBA ok");
}

TEST(Bidi, TheLanguageDecidesOnlyWhereThereAreLettersFromTheRight) {
  EXPECT_EQ(from_the_left("wifi AB"), "wifi BA");
  EXPECT_EQ(from_the_left("wifi AB", true), "BA wifi");
  EXPECT_EQ(from_the_left("\u200Ewifi AB", true), "wifi BA");
  EXPECT_EQ(from_the_left("-5 c!", true), "-5 c!");
}

TEST(Characters, DigitsOfEveryScriptHaveTheirValue) {
  EXPECT_EQ(digit_value('0'), 0);
  EXPECT_EQ(digit_value(U'٧'), 7);
  // The second of five sets in a row.
  EXPECT_EQ(digit_value(U'\U0001D7DB'), 3);
  EXPECT_EQ(digit_value(U'²'), std::nullopt);
}

TEST(GlyphRun, LooksTheSameWhenCutIntoGlyphs) {
  const Glyphs glyphs{{'a', {Mask({7, 3}, 1), 4, -2, 1}}, {'b', {Mask({2, 5}, 1), 0, 0, -2}}};
  const GlyphRun run{{{'a', {0, 0}}, {'b', {3, -1}}, {'a', {9, 0}}}, 13};
  const Point pen{5, 10};
  Mask wanted({24, 16});
  for (const PlacedGlyph& placed : run.glyphs) {
    stamp(wanted, glyphs.at(placed.id).ink, glyphs.at(placed.id).bounds(pen + placed.offset).origin(),
          uint8_t{1});
  }
  Glyphs strips;
  for (const Glyph& strip : cut_into_glyphs(glyphs, run, 3)) strips['0' + count_of(strips)] = strip;
  Mask drawn(wanted.size());
  draw_text(drawn, strips, U"01234", pen, uint8_t{1});
  EXPECT_EQ(drawn, wanted);
  EXPECT_EQ(text_advance(strips, U"012345"), run.advance);
}

}  // namespace
}  // namespace panelc
