// panelc font: the chosen characters of one font, as u8g bytes, a C header or a specimen.

#include "assets/decode/decode.h"
#include "assets/stb.h"
#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/verbs/shared/converting.h"
#include "core/text/c_source.h"
#include "core/text/unicode.h"
#include "fonts/specimen.h"
#include "fonts/subset.h"

namespace panelc {
namespace {

/// The characters whose codes are not their own.
CodeMap moved_codes(const SubsetFont& subset) {
  CodeMap moved = subset.codes;
  std::erase_if(moved, [](const auto& entry) { return entry.first == entry.second; });
  return moved;
}

std::string header_of(const Arguments& arguments, const Typeface& typeface, const SubsetFont& subset,
                      const Path& output) {
  const Path& input = typeface.options().file;
  const Rect box = glyph_bounds(subset.glyphs);
  DataHeader header{
      symbol_for(arguments, input.empty() ? typeface.options().family : input.utf8(), output),
      {fmt::format("{} in u8g format {}, for u8glib and the Digole library.",
                   counted(count_of(subset.glyphs), "glyph"), subset.u8g[0]),
       "Made with: panelc font " + input.filename().utf8() + arguments.recipe()},
      {{"WIDTH", box.width}, {"HEIGHT", box.height}, {"ASCENT", -box.y}, {"DESCENT", box.bottom()}},
      subset.u8g};
  for (const FaceInfo& face : typeface.credits()) {
    header.comment.insert(header.comment.end(), {"", "Font: " + face.name});
    if (!face.copyright.empty()) header.comment.push_back("Copyright: " + face.copyright);
  }
  header.lists = moved_code_macros(subset.codes);
  return to_c(header);
}

void summarize(const Typeface& typeface, const SubsetFont& subset, const Path& output) {
  std::string text = fmt::format("{}: {} of {}, {}; the ink is {} px high", output.utf8(),
                                 counted(count_of(subset.glyphs), "glyph"), typeface.info().name,
                                 counted(count_of(subset.u8g), "byte"), glyph_bounds(subset.glyphs).height);
  const auto capital = typeface.glyphs().find('H');
  if (capital != typeface.glyphs().end()) {
    text += fmt::format(", and a capital {}", capital->second.ink.height());
  }
  say(text);

  std::vector<std::string> moved;
  for (const auto& [character, code] : moved_codes(subset)) {
    moved.push_back(fmt::format("{}=0x{:02X}", encode_utf8(std::u32string(1, character)), code));
  }
  if (!moved.empty()) say("codes: " + join(moved, " "));
}

void warn_of_limits(const Typeface& typeface, const Selection& selection, Diagnostics& diagnostics) {
  std::u32string characters;
  for (const auto& entry : selection) characters += entry.first;
  if (const std::string problem = shaping_problem(characters); !problem.empty()) {
    diagnostics.warn({}, "shaping", problem + ", which a u8g font cannot do; text in it will look wrong");
  }
  // Those that were named one by one have had their warnings.
  if (diagnostics.all().empty()) warn_of_flaws(typeface, characters, {}, diagnostics);
  if (!typeface.info().unicode) {
    diagnostics.warn({}, "not-unicode",
                     "the font is not in Unicode, so the characters are taken as its own codes");
  }
}

int font(Arguments& arguments) {
  const Path output = arguments.required("output");
  const FileKind kind = kind_of(arguments, output);
  FontOptions options = arguments.with_keys(read_font_options);
  if (arguments.operands().empty() == options.family.empty()) {
    throw UsageError("give one font: a file, or --family NAME");
  }
  if (options.family.empty()) options.file = arguments.operands()[0];
  refuse_overwriting(options.file, output);

  Diagnostics diagnostics;
  Typeface typeface(options, [](ByteView file) { return decode_picture(file); });
  const bool chooses = !options.ranges.empty() || !options.chars_file.empty();
  const Selection selection =
      chooses ? select_characters(typeface, diagnostics) : default_selection(typeface);
  diagnostics.throw_if_failed();
  const SubsetFont subset = make_subset(typeface, selection, Coding::kLatin1);
  warn_of_limits(typeface, selection, diagnostics);
  report(diagnostics.all());
  switch (kind) {
    case FileKind::kBinary: deliver({{output, subset.u8g}}); break;
    case FileKind::kHeader:
      deliver_converted({{output, to_bytes(header_of(arguments, typeface, subset, output))}}, kind);
      break;
    case FileKind::kPng: deliver({{output, encode_png(draw_specimen(subset.glyphs))}}); break;
  }
  summarize(typeface, subset, output);
  return 0;
}

Options font_flags() {
  return Options{{"output", "FILE", "the font, a specimen if it ends in .png, or - for standard output"}} +
         output_options() + font_option_specs();
}

}  // namespace

Verb font_verb() {
  return {.name = "font",
          .summary = "convert a font to u8g, for u8glib and Digole modules",
          .usage = "FILE -o OUT.u8g|.h|.png [OPTIONS]",
          .example = "DejaVuSans.ttf -o body.h --size 12 --range 32-126,0xB0",
          .most_operands = 1,
          .options = font_flags(),
          .run = font};
}

}  // namespace panelc
