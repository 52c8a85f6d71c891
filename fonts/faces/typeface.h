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

  /// Likewise, but a kind of space or hyphen that no font has takes the glyph of the plain one.
  const Glyph* load_or_imitate(char32_t character);

  /// Loads a glyph by its ligature or name, and returns its character. One without any is given a private
  /// one.
  std::optional<char32_t> load_named(const std::string& name);

  /// See Face::flaw_of().
  std::string flaw_of(char32_t character) const;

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
  std::map<std::string, std::optional<char32_t>> named_;
  std::map<char32_t, std::string> flaws_;
};

// Both take characters that have been loaded.

/// Warns of the first whose glyph has a flaw.
void warn_of_flaws(const Typeface& typeface, std::u32string_view text, const Location& where,
                   Diagnostics& diagnostics);

/// That, and of the first that should have ink and has none.
void warn_of_glyphs(const Typeface& typeface, std::u32string_view text, const Location& where,
                    Diagnostics& diagnostics);

/// "DejaVu Sans Book has no glyph for U+4E2D '中'; ..."
std::string missing_glyphs_message(const Typeface& typeface, std::u32string_view missing);

}  // namespace panelc
