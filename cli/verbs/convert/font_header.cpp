#include "cli/verbs/convert/font_header.h"

#include <fmt/ranges.h>

#include "cli/verbs/shared/converting.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

enum class CodeSpelling { kByte, kUtf8 };

/// A string for each character that a sketch cannot simply type: NAME_U20AC is "\200".
std::vector<std::pair<std::string, std::string>> code_macros(const ConvertedFont& font,
                                                             const FontFormat& format,
                                                             CodeSpelling spelling) {
  // Adafruit GFX would print a typed "é" as the two bytes of its UTF-8.
  const bool only_ascii_is_typed = format.library == FontLibrary::kGfx && format.has_byte_codes();
  std::vector<std::pair<std::string, std::string>> macros;
  for (const auto& [character, code] : font.codes) {
    if (character == code && (code < 0x80 || !only_ascii_is_typed)) continue;
    const Bytes bytes =
        spelling == CodeSpelling::kByte ? Bytes{low_byte(code)} : to_bytes(encode_utf8({&code, 1}));
    macros.emplace_back(fmt::format("U{:04X}", static_cast<uint32_t>(character)),
                        fmt::format("\"\\{:03o}\"", fmt::join(bytes, "\\")));
  }
  return macros;
}

/// What follows "95 glyphs".
std::string describe_format(const ConvertedFont& font, const FontFormat& format, const std::string& name) {
  switch (format.library) {
    case FontLibrary::kU8g2: return fmt::format("for u8g2: u8g2.setFont({});", name);
    case FontLibrary::kGfx:
      return fmt::format("for {}. Include the library first.",
                         format.gfx_unicode ? "TFT_eSPI" : "Adafruit GFX and TFT_eSPI");
    case FontLibrary::kLvgl:
      return fmt::format("at {} a pixel, for LVGL 9 and 8: lv_obj_set_style_text_font(label, &{}, 0);",
                         counted(format.lvgl_bits, "bit"), name);
    default:
      return fmt::format("in u8g format {}, for u8glib and the Digole library.",
                         std::get<Bytes>(font.data)[0]);
  }
}

}  // namespace

std::string font_header(const Arguments& arguments, const Typeface& typeface, const ConvertedFont& font,
                        const FontFormat& format, const Path& output) {
  const Path& input = typeface.options().file;
  const std::string name =
      symbol_for(arguments, input.empty() ? typeface.options().family : input.utf8(), output);
  const Rect box = glyph_bounds(font.glyphs);
  DataHeader header{
      name,
      {counted(count_of(font.glyphs), "glyph") + ' ' + describe_format(font, format, name),
       "Made with: panelc font " + input.filename().utf8() + arguments.recipe()},
      {{"WIDTH", box.width}, {"HEIGHT", box.height}, {"ASCENT", -box.y}, {"DESCENT", box.bottom()}}};
  for (const FaceInfo& face : typeface.credits()) {
    header.comment.insert(header.comment.end(), {"", "Font: " + face.name});
    if (!face.copyright.empty()) header.comment.push_back("Copyright: " + face.copyright);
  }
  header.lists =
      code_macros(font, format, format.has_byte_codes() ? CodeSpelling::kByte : CodeSpelling::kUtf8);
  if (const auto* const lvgl = std::get_if<LvglFont>(&font.data)) {
    return to_c(*lvgl, header, linkage_of(output));
  }
  if (const auto* const gfx = std::get_if<GfxFont>(&font.data)) {
    DataHeader for_tft_espi = header;
    for_tft_espi.lists = code_macros(font, format, CodeSpelling::kUtf8);
    return to_c(*gfx, header, for_tft_espi);
  }
  header.data = std::get<Bytes>(font.data);
  return to_c(header);
}

}  // namespace panelc
