#pragma once

#include <optional>

#include "core/base/files.h"
#include "core/config/flags.h"
#include "core/config/key_reader.h"
#include "fonts/shaping/shaper.h"

namespace panelc {

/// kUsual is kLight in a smooth font, and kMono in others.
enum class Hinting { kUsual, kMono, kAuto, kLight, kNone };

/// Characters that the user asks for.
struct CharacterRange {
  char32_t first = 0;
  char32_t last = 0;
  std::optional<int> code;  ///< The code of `first`, if the user chose it.
  Location where;
};

/// One word of the user's, read both ways: it is a file if it has an extension or a folder.
struct FallbackFont {
  Path file;
  std::string family;
};

struct FontOptions {
  Path file;
  std::string family;  ///< An installed font, in place of a file.
  std::string face;    ///< An index, or a name such as "Bold".
  std::optional<int> size;
  std::optional<int> weight;
  Hinting hinting = Hinting::kUsual;

  /// Whether glyphs have Glyph::coverage. Where the user has not said, they have none, unless whoever opens
  /// the font sets this first.
  std::optional<bool> smooth;
  int levels = 4;  ///< Of a smooth glyph's coverage, counting none and full: 2, 4, 8 or 16.

  std::vector<FallbackFont> fallbacks;
  ShapingOptions shaping;

  std::optional<Size> grid;   ///< The file is a picture of cells of this size.
  std::u32string grid_chars;  ///< What the cells stand for; by default consecutive codes from 32.

  std::vector<CharacterRange> ranges;
  Path chars_file;
  bool fixed_digits = false;
  int baseline_shift = 0;
  int u8g_format = 0;
};

/// The keys that only a description's fonts have, since a converted font is set glyph by glyph.
const KeyTable& shaping_keys();

/// `by_default` goes for both kerning and ligatures.
ShapingOptions read_shaping_options(KeyReader& keys, bool by_default);

/// All but `file`, which is the converter's argument.
const KeyTable& font_keys();
std::vector<OptionSpec> font_option_specs();

/// Reads the keys of font_keys(). A range may choose codes up to `last_code`.
FontOptions read_font_options(KeyReader& keys, int last_code = 255);

}  // namespace panelc
