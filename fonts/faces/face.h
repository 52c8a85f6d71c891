// Where glyphs come from. Outline fonts, bitmap fonts, C arrays and pictures of cells all sit behind one
// interface, so that nothing else asks which kind it has.
#pragma once

#include <memory>
#include <optional>

#include "core/base/bytes.h"
#include "core/base/mapped_file.h"
#include "fonts/font.h"
#include "fonts/font_options.h"
#include "fonts/shaping/face_shaper.h"

namespace panelc {

struct FaceInfo {
  std::string name;
  std::string copyright;
  LineMetrics line;
  bool scalable = false;
  bool unicode = true;  ///< Otherwise characters are the font's own codes.

  /// What to convert when the user names no characters; empty in fonts that are too large to take whole.
  std::u32string characters;
};

struct NamedGlyph {
  Glyph glyph;
  std::optional<char32_t> character;  ///< Some glyphs can be reached only by their name.
};

/// One font file at one size.
class Face : public IndexedFace {
 public:
  virtual const FaceInfo& info() const = 0;

  /// Trimmed; nothing if the font lacks the character.
  virtual std::optional<Glyph> glyph(char32_t character) = 0;

  // These suit a face that has no glyphs but those of its characters.
  unsigned glyph_index(char32_t character) override { return glyph(character) ? character + 1 : 0; }
  Glyph glyph_at(unsigned index) override { return glyph(index - 1).value_or(Glyph{}); }
  int em() const override { return info().line.height(); }

  /// By the glyph's own name, or else as a ligature.
  virtual std::optional<NamedGlyph> named_glyph(const std::string&) { return std::nullopt; }

  /// How a glyph that has been drawn falls short of what the font holds, and the remedy. Empty if it does
  /// not.
  virtual std::string flaw_of(char32_t) const { return {}; }
};

// All of these throw InputError.

/// Null if FreeType does not know the format. With `nearest_size`, a bitmap font need not have the size.
std::unique_ptr<Face> open_freetype_face(std::shared_ptr<const MappedFile> file, const FontOptions& options,
                                         bool nearest_size);

/// A u8g or u8g2 font, binary or as C; a GFX font; or a BDF file that FreeType refuses as too bare. Null if
/// the file is none of those. Of several fonts in one source, `wanted` picks by name or index, or else the
/// first is taken.
std::unique_ptr<Face> open_array_face(ByteView file, const std::string& wanted);

std::unique_ptr<Face> open_grid_face(const RgbaImage& picture, const FontOptions& options);

}  // namespace panelc
