#include "compiler/widgets/field/text/prepared_text.h"

#include "compiler/description/sections/language_names.h"
#include "compiler/widgets/field/text/number_text.h"
#include "core/text/unicode.h"
#include "fonts/shaping/characters.h"

namespace panelc {
namespace {

constexpr char32_t kArabicZero = 0x660;
constexpr char32_t kPersianZero = 0x6F0;
constexpr Named<char32_t> kZeros[] = {
    {"latin", '0'},     {"arabic", kArabicZero}, {"persian", kPersianZero}, {"devanagari", 0x966},
    {"bengali", 0x9E6}, {"gurmukhi", 0xA66},     {"gujarati", 0xAE6},       {"odia", 0xB66},
    {"tamil", 0xBE6},   {"telugu", 0xC66},       {"kannada", 0xCE6},        {"malayalam", 0xD66},
    {"thai", 0xE50},    {"lao", 0xED0},          {"tibetan", 0xF20},        {"myanmar", 0x1040},
    {"khmer", 0x17E0}};

// A spelling's size is kept in a byte.
constexpr size_t kLongestSpelling = 255;

char32_t parse_zero(const std::string& text) {
  if (const Named<char32_t>* const script = find_named(kZeros, to_lower(text))) return script->value;
  const std::u32string digits = decode_utf8(text);
  if (const auto value = digits.empty() ? std::nullopt : digit_value(digits[0])) return digits[0] - *value;
  throw InputError("unknown digits '{}'; give one of the digits themselves, or {}", text,
                   join_alternatives(names_in(kZeros)));
}

char32_t parse_decimal_mark(const std::string& text) {
  const std::u32string mark = decode_utf8(text);
  const bool misleads = mark.size() != 1 || digit_value(mark[0]) || is_breaking_space(mark[0]) ||
                        is_invisible(mark[0]) || is_control(mark[0]) || text == "-" || text == "+";
  if (misleads)
    throw InputError("'{}' cannot be a decimal mark; give one character, such as \",\"", printable(text));
  return mark[0];
}

ByLanguage read_by_language(const Value& value, char32_t (*parse)(const std::string&)) {
  ByLanguage choice;
  if (!value.is(Node::Kind::kMap)) {
    if (const auto character = value.parsed(parse)) choice[""] = *character;
    return choice;
  }
  for (const Node::Entry& entry : value.entries()) {
    const auto character = Value(&entry.value, value.name(), value.diagnostics()).parsed(parse);
    if (character) choice[column_name(entry.key.text)] = *character;
  }
  return choice;
}

/// An entry for "ar" also serves "ar_eg" and "arabic".
std::optional<char32_t> chosen_for(const ByLanguage& choice, const std::string& language) {
  const std::string tag = language_tag(language);
  for (const std::string& name : {language, tag, tag.substr(0, tag.find('-')), std::string()}) {
    if (const auto found = choice.find(name); found != choice.end()) return found->second;
  }
  return std::nullopt;
}

char32_t decimal_mark_of(const FieldKeys& keys, char32_t zero, SceneBuilder& builder, SceneFont& font) {
  // A full stop would be taken for the zero of these digits, which is a dot.
  constexpr char32_t kArabicPoint = 0x66B;
  if (const std::optional<char32_t> mark = chosen_for(keys.decimal_marks, builder.language())) {
    return builder.library().prepare(font, encode_utf8({&*mark, 1}), keys.name.where).empty() ? U'.' : *mark;
  }
  if ((zero == kArabicZero || zero == kPersianZero) && font.load(kArabicPoint)) return kArabicPoint;
  // Without decimals a point may be that of a version or an address, and a comma in `chars` may part
  // thousands.
  const bool follows_language = builder.edition() > 1 && keys.decimals > 0 && keys.pattern.empty() &&
                                keys.chars.find(',') == std::u32string::npos;
  return follows_language && has_decimal_comma(language_tag(builder.language())) && font.load(',') ? ','
                                                                                                   : '.';
}

/// Few wide glyphs take few codes, but u8g keeps no more than 255 bytes of one. Two bytes of each row are
/// left for ink that hangs over the ends.
int widest_strip(int height) {
  return std::clamp(8 * (255 / std::max(height, 1) - 2), 8, 32);
}

/// Unicode's normal forms put an Arabic vowel before its shadda, and keyboards the other way.
std::string with_shadda_first(const std::string& composed) {
  constexpr char32_t kFirstVowel = 0x64B;
  constexpr char32_t kShadda = 0x651;
  std::u32string text = decode_utf8(composed);
  for (size_t i = 1; i < text.size(); ++i) {
    if (text[i] == kShadda && text[i - 1] >= kFirstVowel && text[i - 1] < kShadda)
      std::swap(text[i - 1], text[i]);
  }
  return encode_utf8(text);
}

}  // namespace

ByLanguage read_digits(const Value& value) {
  return read_by_language(value, parse_zero);
}

ByLanguage read_decimal_marks(const Value& value) {
  return read_by_language(value, parse_decimal_mark);
}

std::vector<Reference> read_phrases(const Value& value) {
  std::vector<Reference> phrases;
  for (const Value& entry : value.one_or_more()) {
    const std::optional<std::string> text = entry.text();
    if (!text) continue;
    if (without_invisibles(*text).empty() || without_invisibles(*text).find('\n') != std::string::npos) {
      entry.error("a phrase is one line with some words; correct it");
    } else if (text->size() > kLongestSpelling) {
      entry.error(fmt::format("the phrase has {} bytes, and the limit is {}; shorten it", text->size(),
                              kLongestSpelling));
    } else {
      phrases.push_back({*text, entry.location()});
    }
  }
  return phrases;
}

Spellings digit_spellings(const FieldKeys& keys, SceneBuilder& builder, SceneFont& font) {
  const char32_t zero = chosen_for(keys.zeros, builder.language()).value_or('0');
  Spellings spellings;
  if (zero != '0') {
    std::u32string digits;
    for (char32_t digit = zero; digit <= zero + 9; ++digit) digits += digit;
    if (builder.library().prepare(font, encode_utf8(digits), keys.name.where) != digits) return {};
    for (int value = 0; value <= 9; ++value) spellings[std::to_string(value)] = digits[value];
  }
  const char32_t mark = keys.number ? decimal_mark_of(keys, zero, builder, font) : '.';
  if (mark != '.') spellings["."] = mark;
  return spellings;
}

std::u32string as_field_characters(SceneFont& font, const GlyphRun& run, int widest) {
  std::u32string characters;
  if (!font.typeface) {
    for (const PlacedGlyph& placed : run.glyphs) characters += placed.id;
    return characters;
  }
  widest = std::min(widest, widest_strip(run_bounds(font.glyphs(), run).height));
  for (const Glyph& strip : cut_into_glyphs(font.glyphs(), run, widest)) {
    characters += font.typeface->adopt(strip);
  }
  return characters;
}

Spellings phrase_spellings(const std::vector<Reference>& phrases, const Lettering& lettering,
                           SceneBuilder& builder) {
  Spellings spellings;
  for (const Reference& phrase : phrases) {
    const std::string composed = compose_accents(phrase.name);
    const ShapedLine line = builder.shape_line({{composed, phrase.where}}, lettering);
    if (!line.font) continue;
    const std::u32string shown = as_field_characters(*line.font, line.run);
    spellings[phrase.name] = shown;
    for (const std::string& other :
         {composed, decompose_accents(composed), without_invisibles(composed), with_shadda_first(composed)}) {
      if (other.size() <= kLongestSpelling) spellings.try_emplace(other, shown);
    }
  }
  return spellings;
}

}  // namespace panelc
