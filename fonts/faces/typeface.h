// One font of a description, which may take several faces to draw.
//
// A character that the first face lacks is looked for in the fallbacks, in order. Glyphs are drawn on demand
// and kept, since a font may have tens of thousands and a screen needs a few dozen.
#pragma once

#include <functional>

#include "fonts/faces/face.h"

namespace panelc {

/// Turns a picture file into pixels, for grids. Fonts do not depend on the picture decoders themselves.
using PictureDecoder = std::function<RgbaImage(ByteView)>;

/// A font as the user asked for it: its file, its fallbacks and its adjustments.
class Typeface {
 public:
  /// Throws InputError.
  Typeface(FontOptions options, PictureDecoder decode_picture);

  const FontOptions& options() const { return options_; }
  const FaceInfo& info() const { return faces_.front()->info(); }

  /// The font first, then the fallbacks that have supplied a glyph.
  std::vector<FaceInfo> credits() const;
  const std::vector<Path>& files() const { return files_; }

  /// Draws a character's glyph if that has not been done. Null if no font has it.
  const Glyph* load(char32_t character);

  /// The first face's glyph, for its measures. It does not count as used.
  std::optional<Glyph> peek(char32_t character) const;

  /// All that load() has found.
  const Glyphs& glyphs() const { return glyphs_; }

  /// The same font at another size.
  Typeface resized(int size) const;

 private:
  void add_face(FontOptions options, bool is_fallback);
  std::optional<Glyph> find(char32_t character);
  void equalize_digit(Glyph& glyph);

  FontOptions options_;
  PictureDecoder decode_picture_;
  std::vector<std::unique_ptr<Face>> faces_;
  std::vector<bool> used_;
  std::vector<Path> files_;
  Glyphs glyphs_;
};

/// "DejaVu Sans Book has no glyph for U+4E2D '中'; ..."
std::string missing_glyphs_message(const Typeface& typeface, std::u32string_view missing);

}  // namespace panelc
