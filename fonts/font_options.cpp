#include "fonts/font_options.h"

#include "core/text/unicode.h"

namespace panelc {
namespace {

constexpr int kLargestSize = 1000;

constexpr OptionSpec kSpecs[] = {
    {"size", "PX", "the em in pixels; optional for a bitmap font of one size"},
    {"family", "NAME", "an installed font, in place of a file"},
    {"face", "N|NAME", "face of a collection or family, by index or by name, such as Bold"},
    {"weight", "N", "weight of a variable font or a family: 400 is regular, 700 bold"},
    {"range", "LIST", "characters such as 32-126,0xB0; '0x20AC=>0x80' or 0x20AC=0x80 chooses a code", true},
    {"chars", "TEXT", "these characters", true},
    {"chars_file", "FILE", "the characters of this text file"},
    {"fallback", "FONT", "file or family to take missing glyphs from", true},
    {"fixed_digits", "", "give all digits the same width"},
    {"hinting", "KIND", "mono (default; the font's own hints), auto, light or none"},
    {"baseline_shift", "PX", "move every glyph up, or down if negative"},
    {"grid", "WxH", "the file is a picture of glyphs or icons in cells of this size"},
    {"grid_chars", "TEXT", "what the cells stand for, in rows (default: codes from 32)"},
    {"u8g_format", "0|1", "1 saves 3 bytes a glyph, for fonts of up to 8x15"},
};

constexpr Named<Hinting> kHintings[] = {
    {"mono", Hinting::kMono}, {"auto", Hinting::kAuto}, {"light", Hinting::kLight}, {"none", Hinting::kNone}};

int parse_code_point(std::string_view text, std::string_view whole) {
  const auto value = parse_integer(replace_all(to_lower(trim(text)), "u+", "0x"));
  if (value && *value >= 0 && *value <= 0x10FFFF) return static_cast<int>(*value);
  throw InputError("'{}' is not a range of code points up to 0x10FFFF; write as in 32-126,0xB0,0x20AC=>0x80",
                   whole);
}

CharacterRange parse_range(std::string_view text) {
  const size_t equals = text.find('=');
  const std::string_view span = text.substr(0, equals);
  const size_t dash = span.find('-');
  const int first = parse_code_point(span.substr(0, dash), text);
  const int last = dash == std::string_view::npos ? first : parse_code_point(span.substr(dash + 1), text);
  if (last < first) throw InputError("the range '{}' runs backwards; put the lower code first", text);

  CharacterRange range{static_cast<char32_t>(first), static_cast<char32_t>(last)};
  if (equals == std::string_view::npos) return range;
  range.code = parse_code_point(text.substr(equals + (text.substr(equals).starts_with("=>") ? 2 : 1)), text);
  if (*range.code < 1 || *range.code + last - first > 255) {
    throw InputError("'{}' maps outside the codes 1 to 255; choose another code", text);
  }
  return range;
}

std::vector<CharacterRange> read_ranges(KeyReader& keys) {
  std::vector<CharacterRange> ranges;
  for (const Value& value : keys["range"].one_or_more()) {
    const std::string list = value.text().value_or("");
    for (const std::string_view part : split(list, ',')) {
      if (trim(part).empty()) continue;
      value.diagnostics().attempt(value.location(), [&] {
        ranges.push_back(parse_range(trim(part)));
        ranges.back().where = value.location();
      });
    }
  }
  for (const Value& value : keys["chars"].one_or_more()) {
    for (const char32_t c : decode_utf8(compose_accents(value.text().value_or("")))) {
      if (!is_control(c)) ranges.push_back({c, c, std::nullopt, value.location()});
    }
  }
  return ranges;
}

}  // namespace

std::span<const OptionSpec> font_option_specs() {
  return kSpecs;
}

FontOptions read_font_options(KeyReader& keys) {
  FontOptions options;
  options.size = keys["size"].integer(1, kLargestSize);
  options.family = keys["family"].text().value_or("");
  options.face = keys["face"].text().value_or("");
  options.weight = keys["weight"].integer(1, 1000);
  options.ranges = read_ranges(keys);
  options.chars_file = keys["chars_file"].path().value_or("");
  for (const Value& value : keys["fallback"].one_or_more()) {
    if (const auto path = value.path()) options.fallbacks.push_back({*path, value.node().text});
  }
  options.fixed_digits = keys["fixed_digits"].boolean().value_or(false);
  options.hinting = keys["hinting"].choice(kHintings).value_or(options.hinting);
  options.baseline_shift = keys["baseline_shift"].integer(-127, 127).value_or(0);
  options.grid = keys["grid"].size_within(kLargestSize);
  options.grid_chars = decode_utf8(keys["grid_chars"].text().value_or(""));
  options.u8g_format = keys["u8g_format"].integer(0, 1).value_or(0);
  return options;
}

}  // namespace panelc
