// panelc font: the chosen characters of one font, for a graphics library: as bytes, as C, or as a specimen.

#include <bit>

#include "assets/decode/decode.h"
#include "assets/decode/limits.h"
#include "assets/stb.h"
#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/verbs/convert/font_header.h"
#include "cli/verbs/shared/converting.h"
#include "core/text/unicode.h"
#include "fonts/formats/conversion.h"
#include "fonts/specimen.h"

namespace panelc {
namespace {

/// The flags that only one library's format has a use for.
constexpr Named<FontLibrary> kFlagsOfOneLibrary[] = {
    {"u8g_format", FontLibrary::kU8g}, {"unicode", FontLibrary::kGfx}, {"bpp", FontLibrary::kLvgl},
    {"smooth", FontLibrary::kLvgl},    {"levels", FontLibrary::kLvgl}, {"no_kerning", FontLibrary::kLvgl}};

FontFormat read_font_format(Arguments& arguments) {
  const auto library = arguments.get("for", [](const Value& value) { return value.choice(kFontLibraries); });
  const FontFormat format{.library = library.value_or(FontLibrary::kU8g),
                          .gfx_unicode = arguments.flag("unicode"),
                          .lvgl_kerning = !arguments.flag("no_kerning")};
  for (const auto& [key, owner] : kFlagsOfOneLibrary) {
    if (!arguments.flag(key) || owner == format.library) continue;
    throw UsageError("--{} does nothing for a {} font; remove it, or give --for {}", long_flag(key),
                     format.name(), name_of(owner, kFontLibraries));
  }
  return format;
}

/// Sets the grey levels of an LVGL font by --bpp or --levels, and returns its bits if either is given.
std::optional<int> read_lvgl_bits(Arguments& arguments, FontOptions& options) {
  std::optional<int> bits = arguments.integer("bpp", 1, 4);
  if (arguments.flag("levels")) {
    if (bits && 1 << *bits != options.levels) {
      throw UsageError("--bpp {} means {} levels, not {}; give only one of the two", *bits, 1 << *bits,
                       options.levels);
    }
    bits = std::countr_zero(static_cast<unsigned>(options.levels));
  }
  options.levels = 1 << bits.value_or(4);
  options.smooth = options.smooth.value_or(bits != 1);
  return bits;
}

/// Glyphs that come from bitmaps have no greys to spend bits on.
int usual_lvgl_bits(const Typeface& typeface) {
  const auto is_grey = [](const auto& entry) { return !entry.second.coverage.empty(); };
  return std::ranges::any_of(typeface.glyphs(), is_grey) ? 4 : 1;
}

FileKind font_file_kind(Arguments& arguments, const Path& output, const FontFormat& format) {
  if (format.library == FontLibrary::kU8g || format.library == FontLibrary::kU8g2) {
    return kind_of(arguments, output);
  }
  const bool is_source = format.library == FontLibrary::kLvgl && is_c_file(output);
  if (!arguments.flag("type") && (is_source || output == "-")) return FileKind::kHeader;
  const FileKind kind = kind_of(arguments, output);
  if (kind == FileKind::kBinary) {
    throw UsageError("a font for {} is C, and has no binary form here; end the output's name in .h",
                     format.name());
  }
  return kind;
}

Image specimen_of(const Glyphs& glyphs) {
  // A sheet has at least a full row of cells, and shows each glyph twice.
  const int64_t cells = 2 * std::max(count_of(glyphs), 16);
  if (glyph_bounds(glyphs).size().area() * cells > kMostPicturePixels) {
    throw InputError("the specimen would have more than {} million pixels; look at fewer characters",
                     kMostPicturePixels / 1'000'000);
  }
  return draw_specimen(glyphs);
}

void summarize(const Typeface& typeface, const ConvertedFont& font, const Path& output) {
  std::string text =
      fmt::format("{}: {} of {}, {}; the ink is {} px high", output.utf8(),
                  counted(count_of(font.glyphs), "glyph"), typeface.info().name,
                  counted(static_cast<int64_t>(font.byte_size()), "byte"), glyph_bounds(font.glyphs).height);
  const auto capital = typeface.glyphs().find('H');
  if (capital != typeface.glyphs().end()) {
    text += fmt::format(", and a capital {}", capital->second.ink.height());
  }
  say(text);

  std::vector<std::string> moved;
  for (const auto& [character, code] : font.codes) {
    if (character == code) continue;
    moved.push_back(
        fmt::format("{}=0x{:02X}", encode_utf8(std::u32string(1, character)), static_cast<uint32_t>(code)));
  }
  if (!moved.empty()) say("codes: " + join(moved, " "));

  const auto* const lvgl = std::get_if<LvglFont>(&font.data);
  for (const std::string& setting : lvgl ? settings_for(*lvgl) : std::vector<std::string>{}) {
    say(fmt::format("it needs {} set to 1 in lv_conf.h", setting));
  }
}

void warn_of_limits(const Typeface& typeface, const Selection& selection, const FontFormat& format,
                    Diagnostics& diagnostics) {
  std::u32string characters;
  for (const auto& entry : selection) characters += entry.first;
  if (const std::string problem = shaping_problem(characters); !problem.empty()) {
    const std::string consequence =
        format.library == FontLibrary::kLvgl
            ? ", which LVGL does only in part; see LV_USE_BIDI and LV_USE_ARABIC_PERSIAN_CHARS in lv_conf.h"
            : fmt::format(", which a {} font cannot do; text in it will look wrong", format.name());
    diagnostics.warn({}, "shaping", problem + consequence);
  }
  // Those that were named one by one have had their warnings.
  if (diagnostics.all().empty()) warn_of_flaws(typeface, characters, {}, diagnostics);
  if (!typeface.info().unicode) {
    diagnostics.warn({}, "not-unicode",
                     "the font is not in Unicode, so the characters are taken as its own codes");
  }
}

FontOptions read_source_options(Arguments& arguments, const FontFormat& format) {
  FontOptions options = arguments.with_keys(
      [&](KeyReader& keys) { return read_font_options(keys, static_cast<int>(format.last_code())); });
  if (arguments.operands().empty() == options.family.empty()) {
    throw UsageError("give one font: a file, or --family NAME");
  }
  if (options.family.empty()) options.file = arguments.operands()[0];
  return options;
}

Selection choose_characters(Typeface& typeface, const FontFormat& format, Diagnostics& diagnostics) {
  const FontOptions& options = typeface.options();
  if (options.ranges.empty() && options.chars_file.empty()) return default_selection(typeface);
  const CodeWidth width = format.library == FontLibrary::kU8g ? CodeWidth::kNarrow : CodeWidth::kWide;
  Selection selection = select_characters(typeface, diagnostics, width);
  diagnostics.throw_if_failed();
  return selection;
}

int font(Arguments& arguments) {
  const Path output = arguments.required("output");
  FontFormat format = read_font_format(arguments);
  const FileKind kind = font_file_kind(arguments, output, format);
  FontOptions options = read_source_options(arguments, format);
  const bool is_lvgl = format.library == FontLibrary::kLvgl;
  const std::optional<int> bits = is_lvgl ? read_lvgl_bits(arguments, options) : 1;
  options.shaping.kerning = is_lvgl && format.lvgl_kerning;
  refuse_overwriting(options.file, output);

  Diagnostics diagnostics;
  Typeface typeface(options, [](ByteView file) { return decode_picture(file); });
  const Selection selection = choose_characters(typeface, format, diagnostics);
  format.lvgl_bits = bits ? *bits : usual_lvgl_bits(typeface);
  const ConvertedFont converted = convert_font(typeface, selection, format);
  warn_of_limits(typeface, selection, format, diagnostics);
  report(diagnostics.all());
  switch (kind) {
    case FileKind::kBinary: deliver({{output, std::get<Bytes>(converted.data)}}); break;
    case FileKind::kHeader:
      deliver_converted({{output, to_bytes(font_header(arguments, typeface, converted, format, output))}},
                        kind);
      break;
    case FileKind::kPng: deliver({{output, encode_png(specimen_of(converted.glyphs))}}); break;
  }
  summarize(typeface, converted, output);
  return 0;
}

Options font_flags() {
  return Options{{"output", "FILE", "the font, a specimen if it ends in .png, or - for standard output"},
                 {"for", "LIBRARY", "u8g (default), u8g2, gfx (Adafruit GFX and TFT_eSPI) or lvgl"}} +
         output_options() + font_option_specs() +
         Options{{"bpp", "N", "for lvgl, the bits of a pixel: 1 to 4 (default 4, or 1 for a bitmap font)"},
                 {"no_kerning", "", "for lvgl, leave out the kerning"},
                 {"unicode", "", "for gfx, keep codes above 255, which only TFT_eSPI can print"}};
}

}  // namespace

Verb font_verb() {
  return {.name = "font",
          .summary = "convert a font for u8glib, Digole modules, u8g2, GFX or LVGL",
          .usage = "FILE -o OUT.u8g|.h|.png [OPTIONS]",
          .example = "DejaVuSans.ttf -o body.h --size 12 --range 32-126,0xB0",
          .most_operands = 1,
          .options = font_flags(),
          .run = font};
}

}  // namespace panelc
