// One face's own rules for choosing and placing glyphs, applied by HarfBuzz.
//
// An OpenType font has tables that replace glyphs (GSUB: ligatures, the forms of an Arabic letter) and move
// them (GPOS: kerning, accents). HarfBuzz would measure glyphs by their outlines. But ours are fitted to
// whole pixels, which changes their widths, so it is given our own measures. A bitmap font has no tables, and
// still gets what HarfBuzz can do without: Arabic's presentation forms, and accents placed by their ink.
//
// HarfBuzz is loaded on first use, since plain text that is not kerned has no need of it.
#pragma once

#include <memory>
#include <optional>
#include <span>

#include "core/base/bytes.h"
#include "fonts/font.h"

namespace panelc {

/// What shaping needs of a face. Its rules know glyphs by their index, and many have no character.
class IndexedFace {
 public:
  virtual ~IndexedFace() = default;

  /// 0 if it lacks the character.
  virtual unsigned glyph_index(char32_t character) = 0;

  /// Throws InputError.
  virtual Glyph glyph_at(unsigned index) = 0;

  /// The size in pixels that the lengths in its tables are scaled to.
  virtual int em() const = 0;

  virtual bool has_tables() const { return false; }

  /// By its tag of four letters. Empty if there is none.
  virtual Bytes table(uint32_t) const { return {}; }

  /// Where a variable font stands on each axis, from -16384 to 16384.
  virtual std::vector<int> variation() const { return {}; }
};

/// An OpenType feature, such as "tnum" for digits of one width.
struct Feature {
  std::string tag;
  int value = 1;  ///< 0 turns it off, and more than 1 chooses among alternatives.
};

/// Some characters of a line, all of one direction. Those around them decide how letters join.
struct TextPiece {
  std::u32string_view line;
  size_t begin = 0;
  size_t end = 0;
  bool from_right = false;
  std::string_view language;  ///< A tag such as "sr", or empty.
  int letter_spacing = 0;

  std::u32string_view text() const { return line.substr(begin, end - begin); }
};

struct ShapedGlyph {
  unsigned index = 0;
  size_t cluster = 0;  ///< Where in the line the characters start that it shows.
  Point offset;
};

/// From the left, in whole pixels.
struct ShapedGlyphs {
  std::vector<ShapedGlyph> glyphs;
  int advance = 0;
};

/// A tag of ISO 15924, as HarfBuzz packs it.
using Script = uint32_t;

/// Nothing for characters that several scripts use, such as digits and accents. Throws InputError.
std::optional<Script> script_of(char32_t character);

/// All members throw InputError.
class FaceShaper {
 public:
  explicit FaceShaper(IndexedFace& face);
  ~FaceShaper();

  /// Of features with the same tag, the later counts.
  ShapedGlyphs shape(const TextPiece& piece, std::optional<Script> script, std::span<const Feature> features);

  /// The index of the one glyph that the whole text becomes, if it does. Icon fonts draw "home" as a house.
  std::optional<unsigned> single_glyph(std::u32string_view text, std::span<const Feature> features = {});

  bool has_rules_for(Script script) const;
  bool has_feature(const std::string& tag) const;

 private:
  struct Handles;
  std::unique_ptr<Handles> handles_;
};

}  // namespace panelc
