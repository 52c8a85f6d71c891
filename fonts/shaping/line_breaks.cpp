#include "fonts/shaping/line_breaks.h"

#include <linebreak.h>
#include <thai/thbrk.h>

#include <algorithm>
#include <memory>

#include "core/base/bytes.h"
#include "core/platform/shared_library.h"
#include "core/text/unicode.h"
#include "fonts/shaping/characters.h"

namespace panelc {
namespace {

#ifdef UNIBREAK_VERSION
constexpr int kUnibreakMajor = UNIBREAK_VERSION >> 8;
#else
constexpr int kUnibreakMajor = 1;
#endif

struct Unibreak {
  Unibreak() { init_linebreak(); }

  SharedLibrary library{"unibreak", kUnibreakMajor,
                        fmt::format("'wrap' needs libunibreak; install libunibreak{}", kUnibreakMajor)};

  PANELC_LOADED(library, init_linebreak);
  PANELC_LOADED(library, set_linebreaks_utf32);
};

struct ThaiDictionary {
  ThaiDictionary() {
    if (!words) throw InputError("wrapping Thai needs a dictionary; install libthai-data");
  }

  SharedLibrary library{"thai", 0, "wrapping Thai needs libthai; install libthai0"};

  PANELC_LOADED(library, th_brk_new);
  PANELC_LOADED(library, th_brk_delete);
  PANELC_LOADED(library, th_brk_find_breaks);

  std::unique_ptr<ThBrk, void (*)(ThBrk*)> words{th_brk_new(nullptr), th_brk_delete};
};

bool is_wide(char32_t character) {
  return display_width({&character, 1}) == 2;
}

/// Characters that break as another does.
struct Likeness {
  char32_t first;
  char32_t last;
  char32_t model;
};

constexpr char32_t kAnIdeograph = U'一';
constexpr char32_t kANonStarter = U'々';
constexpr char32_t kADirectionMark = 0x200E;
constexpr Likeness kLikenesses[] = {
    {0x061C, 0x061C, kADirectionMark},  // the Arabic letter mark
    {0x2066, 0x2069, kADirectionMark},  // isolates
    {0x20BB, 0x20BB, '%'},              // currencies that follow their number, or lead it
    {0x20BC, 0x20BD, '$'},
    {0x20BE, 0x20BE, '%'},
    {0x20BF, 0x20BF, '$'},
    {0x20C0, 0x20C0, '%'},
    {0x22EF, 0x22EF, U'…'},          // the ellipsis of Chinese
    {0x31F0, 0x31FF, kANonStarter},  // more small kana
    {0xFD3E, 0xFD3E, U'}'},          // the ornate brackets of Arabic
    {0xFD3F, 0xFD3F, U'{'},
    {0xFF66, 0xFF9D, kAnIdeograph},  // katakana of half width
    {0xFFFF, 0xFFFF, kAnIdeograph},
    {0x1F1E6, 0x1F1FF, kAnIdeograph},  // the letters of flags
};

/// Debian 12's libunibreak is of 2013. It takes most emoji and all younger characters for letters, lets a
/// line start with a small kana, and aborts on flags and on U+FFFF. So it is shown characters that break as
/// those should.
utf32_t as_unibreak_knows_it(char32_t character) {
  constexpr std::u32string_view kSmallKana = U"ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶーｧｨｩｪｫｬｭｮｯｰ";
  if (character < kLikenesses[0].first) return character;
  if (kSmallKana.find(character) != std::u32string_view::npos) return kANonStarter;
  for (const Likeness& likeness : kLikenesses) {
    if (character >= likeness.first && character <= likeness.last) return likeness.model;
  }
  return character >= 0x1F000 && is_wide(character) ? kAnIdeograph : character;
}

/// No space says which way a quotation mark faces in Chinese or Japanese, so there it breaks as a bracket.
/// Between Latin letters it may be an apostrophe.
void turn_quotes_into_brackets(std::u32string_view paragraph, std::string_view language,
                               std::vector<utf32_t>& text) {
  const int wide_sides_needed = language.starts_with("zh") || language.starts_with("ja") ? 1 : 2;
  for (size_t i = 0; i < paragraph.size(); ++i) {
    const bool opens = paragraph[i] == U'“' || paragraph[i] == U'‘';
    if (!opens && paragraph[i] != U'”' && paragraph[i] != U'’') continue;
    const bool is_wide_before = i > 0 && is_wide(paragraph[i - 1]);
    const bool is_wide_after = i + 1 < paragraph.size() && is_wide(paragraph[i + 1]);
    if (int{is_wide_before} + int{is_wide_after} >= wide_sides_needed) text[i] = opens ? U'「' : U'」';
  }
}

/// Whether a line may end after each character.
std::vector<char> unicode_breaks(std::u32string_view paragraph, std::string_view language) {
  static const Unibreak unibreak;
  std::vector<utf32_t> text(paragraph.size());
  std::ranges::transform(paragraph, text.begin(), as_unibreak_knows_it);
  turn_quotes_into_brackets(paragraph, language, text);
  std::vector<char> after(text.size());
  unibreak.set_linebreaks_utf32(text.data(), text.size(), nullptr, after.data());
  for (char& verdict : after) verdict = static_cast<char>(verdict == LINEBREAK_ALLOWBREAK);
  return after;
}

bool is_thai_letter(char32_t character) {
  return character >= 0x0E01 && character <= 0x0E4E && is_complex_letter(character);
}

void allow_between_thai_words(std::u32string_view paragraph, std::vector<Break>& breaks) {
  for (auto end = paragraph.begin(); end != paragraph.end();) {
    const auto start = std::find_if(end, paragraph.end(), is_thai_letter);
    end = std::find_if_not(start, paragraph.end(), is_thai_letter);
    if (start == end) return;
    static const ThaiDictionary dictionary;
    // libthai reads TIS-620, which has Unicode's order.
    std::vector<thchar_t> letters;
    for (auto letter = start; letter != end; ++letter) letters.push_back(low_byte(*letter - 0x0E00 + 0xA0));
    letters.push_back(0);
    std::vector<int> places(letters.size());
    places.resize(
        dictionary.th_brk_find_breaks(dictionary.words.get(), letters.data(), places.data(), places.size()));
    for (const int place : places) {
      Break& between = breaks[start - paragraph.begin() + place];
      if (between != Break::kNever) between = Break::kAllowed;
    }
  }
}

/// A hyphen or an en dash that starts a word is a minus sign, or belongs to the word as in "-v". In text from
/// the right, a direction mark stands before it to keep it at its number's left.
bool ends_in_leading_dash(std::u32string_view before) {
  constexpr std::u32string_view kDirectionMarks = U"\u200E\u200F\u061C\u202A\u202B\u2066\u2067\u2068";
  const size_t last_of_rest = before.find_last_not_of(U"-\u2010\u2012\u2013");
  if (last_of_rest == before.size() - 1) return false;
  const size_t last = before.substr(0, last_of_rest + 1).find_last_not_of(kDirectionMarks);
  return last == std::u32string_view::npos || plain_look_alike(before[last]) == ' ' ||
         std::u32string_view(U" ([:=").find(before[last]) != std::u32string_view::npos;
}

/// The rules that are younger than that libunibreak: for such a dash, for "US$", for an ellipsis, and for the
/// zero width joiner.
bool is_forbidden_by_newer_rule(std::u32string_view before, char32_t after) {
  constexpr std::u32string_view kSignsOfNumbers = U"%+\\°±‰‱′″℃℉№−٪";
  constexpr char32_t kJoiner = 0x200D;
  const char32_t last = before.back();
  if (last == kJoiner || ends_in_leading_dash(before)) return true;
  if (is_breaking_space(last) || is_hidden(last)) return false;
  const bool is_sign = is_currency_sign(after) || kSignsOfNumbers.find(after) != std::u32string_view::npos;
  return after == U'…' || after == U'⋯' || (is_sign && is_letter_or_mark(last) && !is_wide(last));
}

/// Whether a break that Unicode allows is there only because of a slash, a dash or the like.
bool is_at_punctuation(char32_t before, char32_t after) {
  const bool is_plain_break =
      is_breaking_space(before) || is_hidden(before) || before == '-' || before == U'\u2010';
  const auto has_no_spaces = [](char32_t one) { return is_wide(one) || is_complex_letter(one); };
  return !is_plain_break && !has_no_spaces(before) && !has_no_spaces(after);
}

Break rate_break(std::u32string_view before, char32_t after, bool is_allowed, const BreakOptions& options) {
  if (!is_allowed) return before.back() == ' ' && after != ' ' ? Break::kPoor : Break::kWithinWord;
  if (is_forbidden_by_newer_rule(before, after)) return Break::kWithinWord;
  if (!options.after_punctuation && is_at_punctuation(before.back(), after)) return Break::kPoor;
  return Break::kAllowed;
}

}  // namespace

std::vector<Break> find_breaks(std::u32string_view paragraph, const BreakOptions& options) {
  std::vector<Break> breaks(paragraph.size() + 1, Break::kNever);
  breaks.back() = Break::kAllowed;
  if (paragraph.empty()) return breaks;
  const std::vector<char> allowed_after = unicode_breaks(paragraph, options.language);
  const std::vector<bool> starts = cluster_starts(paragraph);
  for (size_t i = 1; i < paragraph.size(); ++i) {
    if (!starts[i]) continue;
    breaks[i] = rate_break(paragraph.substr(0, i), paragraph[i], allowed_after[i - 1] != 0, options);
  }
  allow_between_thai_words(paragraph, breaks);
  return breaks;
}

}  // namespace panelc
