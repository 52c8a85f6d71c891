// One font of a description, which may take several faces to draw.
//
// A character that the first face lacks is looked for in the fallbacks, in order. Glyphs are drawn on demand
// and kept, since a font may have tens of thousands and a screen needs a few dozen.
//
// They are kept by character. One that has no character of its own, such as a ligature, is given a made-up
// one from Unicode's last private plane, so that all later stages can treat it like any other.
#pragma once

#include <functional>
#include <set>

#include "fonts/faces/face.h"
#include "fonts/shaping/glyph_run.h"
#include "fonts/shaping/shaper.h"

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

  /// Chooses, loads and places the glyphs. Characters that no font has are left out. Throws InputError.
  GlyphRun shape(const TextPiece& piece);

  /// Whether shape() can make a character from its letter and accents.
  bool can_compose(char32_t character) { return shaper_.can_compose(character); }

  /// Why shape() cannot show the text rightly, and the remedy. Empty if it can.
  std::string shaping_flaw(std::u32string_view text);

  bool has_feature(const std::string& tag) { return shaper_.has_feature(tag); }

  /// Takes in a glyph that was drawn elsewhere, and returns its made-up character.
  char32_t adopt(const Glyph& glyph);
  bool is_made_up(char32_t character) const { return made_up_.contains(character); }

  /// See Face::flaw_of().
  std::string flaw_of(char32_t character) const;

  /// All that load() has found.
  const Glyphs& glyphs() const { return glyphs_; }

  /// The same font at another size.
  Typeface resized(int size) const;

 private:
  void add_face(FontOptions options, bool is_fallback);
  std::optional<Glyph> find(char32_t character);
  void equalize_digit(Glyph& glyph, char32_t zero);
  char32_t make_up_character(Glyph glyph);
  char32_t load_shaped(size_t face, unsigned index, std::u32string_view characters);
  GlyphRun set_shaped(const Segment& segment);
  GlyphRun set_one_by_one(const TextPiece& piece);

  FontOptions options_;
  PictureDecoder decode_picture_;
  std::vector<std::unique_ptr<Face>> faces_;
  Shaper shaper_;
  std::vector<bool> used_;
  std::vector<Path> files_;
  Glyphs glyphs_;
  std::map<std::string, std::optional<char32_t>> named_;
  std::map<char32_t, std::string> flaws_;
  std::set<char32_t> made_up_;
  std::map<std::pair<size_t, unsigned>, char32_t> by_index_;  ///< Of a face, and of a glyph in that.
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
