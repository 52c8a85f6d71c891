#include "fonts/font_options.h"

#include <bit>

#include "core/text/unicode.h"

namespace panelc {
namespace {

constexpr int kLargestSize = 1000;

constexpr Named<Hinting> kHintings[] = {
    {"mono", Hinting::kMono}, {"auto", Hinting::kAuto}, {"light", Hinting::kLight}, {"none", Hinting::kNone}};

int parse_code_point(std::string_view text, std::string_view whole) {
  const auto value = parse_integer(replace_all(to_lower(trim(text)), "u+", "0x"));
  if (value && *value >= 0 && *value <= 0x10FFFF) return static_cast<int>(*value);
  throw InputError("'{}' is not a range of code points up to 0x10FFFF; write as in 32-126,0xB0,0x20AC=>0x80",
                   whole);
}

CharacterRange parse_range(std::string_view text, int last_code) {
  const size_t equals = text.find('=');
  const std::string_view span = text.substr(0, equals);
  const size_t dash = span.find('-');
  const int first = parse_code_point(span.substr(0, dash), text);
  const int last = dash == std::string_view::npos ? first : parse_code_point(span.substr(dash + 1), text);
  if (last < first) throw InputError("the range '{}' runs backwards; put the lower code first", text);

  CharacterRange range{static_cast<char32_t>(first), static_cast<char32_t>(last)};
  if (equals == std::string_view::npos) return range;
  std::string_view code = text.substr(equals + 1);
  if (code.starts_with('>')) code.remove_prefix(1);
  range.code = parse_code_point(code, text);
  if (*range.code < 1 || *range.code + last - first > last_code) {
    throw InputError("'{}' maps outside the codes 1 to {}; choose another code", text, last_code);
  }
  return range;
}

std::vector<CharacterRange> read_ranges(KeyReader& keys, int last_code) {
  std::vector<CharacterRange> ranges;
  for (const Value& value : keys["range"].one_or_more()) {
    const std::string list = value.text().value_or("");
    for (const std::string_view range : split(list, ',')) {
      if (trim(range).empty()) continue;
      value.diagnostics().attempt(value.location(), [&] {
        ranges.push_back(parse_range(trim(range), last_code));
        ranges.back().where = value.location();
      });
    }
  }
  for (const Value& value : keys["chars"].one_or_more()) {
    for (const char32_t c : decode_utf8(compose_accents(without_invisibles(value.text().value_or(""))))) {
      if (!is_control(c)) ranges.push_back({c, c, std::nullopt, value.location()});
    }
  }
  return ranges;
}

int read_levels(KeyReader& keys) {
  const int levels = keys.integer("levels");
  if (std::has_single_bit(static_cast<unsigned>(levels))) return levels;
  keys["levels"].error(fmt::format("'levels' cannot be {}; use 2, 4, 8 or 16", levels));
  return FontOptions{}.levels;
}

/// As HarfBuzz's tools spell it: "tnum", "-liga" or "salt=2".
Feature parse_feature(const std::string& text) {
  constexpr int kMostAlternatives = 255;
  const bool has_sign = text.starts_with('-') || text.starts_with('+');
  const size_t equals = text.find('=');
  const std::string tag = to_lower(text.substr(0, equals).substr(has_sign));
  const auto value =
      equals == std::string::npos ? int64_t{!text.starts_with('-')} : parse_integer(text.substr(equals + 1));
  const bool is_tag =
      tag.size() == 4 && tag.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789") == std::string::npos;
  if (!is_tag || !value || *value < 0 || *value > kMostAlternatives) {
    throw InputError("'{}' is not an OpenType feature; give its four letters, as in [tnum, -liga, salt=2]",
                     text);
  }
  return {tag, static_cast<int>(*value)};
}

}  // namespace

const KeyTable& shaping_keys() {
  static const KeyTable kTable{
      "shaping",
      "Which of a font's own [rules](text.md#kerning-ligatures-and-features) are applied.",
      {{"kerning", holds::boolean(), worked_out("`true` in edition 2"),
        "Moves pairs such as AV together in fixed texts."},
       {"ligatures", holds::boolean(), worked_out("`true` in edition 2"),
        "Joins letters such as fi in fixed texts. Those that a script requires are always joined."},
       {"features", holds::one_or_more(holds::text()), kOptional,
        "OpenType features: `tnum` turns one on, `-calt` turns one off, and `salt=2` chooses an alternative. "
        "Those that replace single glyphs also apply to fields."}}};
  return kTable;
}

ShapingOptions read_shaping_options(KeyReader& keys, bool by_default) {
  ShapingOptions options{keys["kerning"].boolean().value_or(by_default),
                         keys["ligatures"].boolean().value_or(by_default)};
  for (const Value& value : keys["features"].one_or_more()) {
    if (const auto feature = value.parsed(parse_feature)) options.features.push_back(*feature);
  }
  return options;
}

const KeyTable& font_keys() {
  static const KeyTable kTable{
      "typeface",
      "Which glyphs a font holds, and how they are drawn. With `-` for `_`, these are also the flags of "
      "`panelc "
      "font`.",
      {{"size", holds::integer(1, kLargestSize), worked_out("that of a bitmap font which has only one"),
        "The em in pixels, as in CSS.", "PX"},
       {"family", holds::text(), kOptional, "An installed font, in place of a file.", "NAME"},
       {"face", holds::text(), worked_out("the regular one"),
        "Face of a collection or family, by index or by name, such as Bold. In C with several fonts, the "
        "name of one.",
        "N|NAME"},
       {"weight", holds::integer(1, 1000), kOptional,
        "Weight of a variable font or a family, where 400 is regular and 700 bold.", "N"},
       {"range", holds::one_or_more(holds::text()), kOptional,
        "Characters such as `32-126,0xB0`; `'0x20AC=>0x80'` or `0x20AC=0x80` chooses a code. In a "
        "description "
        "they come on top of those that its texts and fields use.",
        "LIST"},
       {"chars", holds::one_or_more(holds::text()), kOptional, "Hold these characters.", "TEXT"},
       {"chars_file", holds::path(), kOptional, "Hold the characters of this text file.", "FILE"},
       {"fallback", holds::one_or_more(holds::either(holds::path(), holds::text())), kOptional,
        "File or family to take missing glyphs from.", "FONT"},
       {"fixed_digits", holds::boolean(), by_default("false"),
        "Give all digits the same width. A changing number then stays in place."},
       {"hinting", holds::one_of(kHintings), worked_out("`light` if it is smooth, or else `mono`"),
        "How outlines are fitted to pixels. `mono` uses the font's own hints.", "KIND"},
       {"smooth", holds::boolean(),
        worked_out("on if it has `levels`, or else as the item or `settings` say"),
        "Blend the edges of glyphs with what lies beneath them."},
       {"levels", holds::integer(2, 16), by_default("4"),
        "Shades of a smooth glyph, counting clear and solid: 2, 4, 8 or 16. More take more bytes.", "N"},
       {"baseline_shift", holds::integer(-127, 127), by_default("0"),
        "Move every glyph up, or down if negative.", "PX"},
       {"grid", holds::size(kLargestSize), kOptional,
        "The file is a picture of glyphs or icons in cells of this size.", "WxH"},
       {"grid_chars", holds::text(), worked_out("the codes from 32"),
        "What the cells stand for, in rows, if not the codes from 32.", "TEXT"},
       {"u8g_format", holds::integer(0, 1), by_default("0"),
        "Format 1 saves 3 bytes a glyph, for fonts of up to 8x15. Only 0 is known to work in a module, so a "
        "description may not store another there.",
        "0|1"}}};
  return kTable;
}

std::vector<OptionSpec> font_option_specs() {
  return flags_for(font_keys());
}

FontOptions read_font_options(KeyReader& keys, int last_code) {
  keys.add(font_keys());
  FontOptions options;
  options.size = keys["size"].integer();
  options.family = keys["family"].text().value_or("");
  options.face = keys["face"].text().value_or("");
  options.weight = keys["weight"].integer();
  options.ranges = read_ranges(keys, last_code);
  options.chars_file = keys["chars_file"].path().value_or("");
  for (const Value& value : keys["fallback"].one_or_more()) {
    if (const auto path = value.path()) options.fallbacks.push_back({*path, value.node().text});
  }
  options.fixed_digits = keys.boolean("fixed_digits");
  if (keys["hinting"]) options.hinting = keys.choice("hinting", kHintings);
  options.smooth = keys["smooth"].boolean();
  options.levels = read_levels(keys);
  if (keys["levels"] && !options.smooth) options.smooth = true;
  options.baseline_shift = keys.integer("baseline_shift");
  options.grid = keys["grid"].size();
  options.grid_chars = decode_utf8(without_invisibles(keys["grid_chars"].text().value_or("")));
  options.u8g_format = keys.integer("u8g_format");
  return options;
}

}  // namespace panelc
