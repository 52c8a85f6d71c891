// From chosen characters to a font for one of the graphics libraries.
//
// The libraries differ in their codes. u8glib and Adafruit GFX print bytes, so a character above 255 moves to
// a free code. The others decode UTF-8 and keep characters where they are, as far as their codes reach.
#pragma once

#include <variant>

#include "fonts/formats/gfx/gfx.h"
#include "fonts/formats/lvgl/lvgl_font.h"
#include "fonts/subset.h"

namespace panelc {

enum class FontLibrary { kU8g, kU8g2, kGfx, kLvgl };
inline constexpr Named<FontLibrary> kFontLibraries[] = {{"u8g", FontLibrary::kU8g},
                                                        {"u8g2", FontLibrary::kU8g2},
                                                        {"gfx", FontLibrary::kGfx},
                                                        {"lvgl", FontLibrary::kLvgl}};

struct FontFormat {
  FontLibrary library = FontLibrary::kU8g;
  bool gfx_unicode = false;  ///< Codes of 16 bits, which only TFT_eSPI takes.
  int lvgl_bits = 1;
  bool lvgl_kerning = true;

  char32_t last_code() const;
  bool has_byte_codes() const { return last_code() == 0xFF; }

  /// As messages call it: "LVGL".
  std::string_view name() const;
};

struct ConvertedFont {
  std::map<char32_t, char32_t> codes;           ///< By character.
  Glyphs glyphs;                                ///< By code.
  std::variant<Bytes, GfxFont, LvglFont> data;  ///< Bytes for u8g and u8g2.

  size_t byte_size() const;
};

/// Throws InputError that says what the format cannot hold, and at which size it could.
ConvertedFont convert_font(Typeface& typeface, const Selection& selection, const FontFormat& format);

}  // namespace panelc
