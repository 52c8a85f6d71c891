// What the writers of font formats share: numbers that must fit their fields, and streams of bits.
//
// Every format keeps a glyph's measures in a byte or less, and no library checks them. A number that wrapped
// would draw rubbish with no error, so a writer refuses it, and the converter then looks for a size that
// fits.
#pragma once

#include <optional>

#include "core/base/bytes.h"
#include "core/base/diagnostics.h"
#include "fonts/font.h"

namespace panelc {

/// Something does not fit a format, and might at a smaller size.
class MisfitError : public Error {
 public:
  /// With the code of a glyph, `problem` follows its name: "has a width of 300 (limit 0 to 255)". Without,
  /// it is a clause about the whole font.
  MisfitError(std::optional<char32_t> code, const std::string& problem, std::string_view remedy = {})
      : Error(Failure::kInput, problem), code_(code), remedy_(remedy) {}

  std::optional<char32_t> code() const { return code_; }

  /// One besides a smaller size, or empty. It is a literal.
  std::string_view remedy() const { return remedy_; }

 private:
  std::optional<char32_t> code_;
  std::string_view remedy_;
};

struct FieldLimit {
  std::string_view name;  ///< With its article: "a width".
  int value;
  int min;
  int max;
  std::string_view remedy = {};
};

/// Throws MisfitError for the first that is out of its range.
void require_within(char32_t code, std::initializer_list<FieldLimit> limits);

/// A glyph takes a byte for each pixel in memory, and a few bytes of a file can describe a large one. This
/// keeps a font to a quarter of a gigabyte, which is far beyond any microcontroller's flash.
inline constexpr int64_t kMostFontPixels = 256'000'000;

/// Adds a glyph's pixels to those of its font. Throws InputError once they pass kMostFontPixels.
void count_pixels(Size glyph, int64_t& total);

/// Fills bytes from their top bit, as GFX and LVGL read them.
class TopFirstBits {
 public:
  void put(int value, int width);
  const Bytes& bytes() const { return bytes_; }

 private:
  Bytes bytes_;
  int free_bits_ = 0;
};

/// Each cell in so many bits, with no padding between rows.
Bytes pack_cells(const Grid<uint8_t>& cells, int width);

/// The bitmaps of a font, one after another. Glyphs that look alike, as A does in Latin, Greek and Cyrillic,
/// share one.
class BitmapPool {
 public:
  /// Returns its offset.
  size_t add(const Bytes& bitmap);

  /// Never empty, as C has no empty arrays.
  Bytes bytes() const { return bytes_.empty() ? Bytes{0} : bytes_; }

 private:
  Bytes bytes_;
  std::map<std::string, size_t> offsets_;
};

/// A font that has been read from a file which holds all its glyphs.
struct BitmapFont {
  Glyphs glyphs;
  LineMetrics line;
};

}  // namespace panelc
