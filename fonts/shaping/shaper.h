// Shaping with a font and its fallbacks.
//
// A face's rules apply only among its own glyphs, and to one script at a time. So text is first cut into
// segments of one face and one script. The face is chosen for a whole cluster, since an accent from one font
// would not find its place on a letter from another.
//
// Text that needs none of this, and is not to be kerned, is left for the caller to set glyph by glyph.
#pragma once

#include "fonts/shaping/face_shaper.h"

namespace panelc {

struct ShapingOptions {
  // Scripts that need shaping have these two in any case, as their fonts count on them.
  bool kerning = false;
  bool ligatures = false;

  std::vector<Feature> features;
};

struct Segment {
  TextPiece piece;
  std::optional<size_t> face;  ///< Nothing if it is to be set glyph by glyph.
  std::optional<Script> script;
};

/// All members throw InputError.
class Shaper {
 public:
  Shaper() = default;

  /// With `fixed_digits`, digits are kept out of shaping, so that they keep their places.
  Shaper(std::vector<IndexedFace*> faces, ShapingOptions options, bool fixed_digits);

  /// From the left.
  std::vector<Segment> segments_of(const TextPiece& piece);

  /// For a segment that has a face.
  ShapedGlyphs shape(const Segment& segment);

  /// The glyph of a character that stands alone, which the features may have replaced. 0 if there is none.
  unsigned lone_glyph(size_t face, char32_t character);

  /// Whether some face has the letter and the accents that a character is made of.
  bool can_compose(char32_t character);

  /// Whether the segment's script needs rules that its face lacks, so that it will look wrong.
  bool lacks_rules(const Segment& segment);

  bool has_feature(const std::string& tag);

 private:
  bool is_plain(const TextPiece& piece, std::span<IndexedFace* const> faces) const;
  std::optional<size_t> face_with(std::u32string_view characters);
  std::optional<size_t> face_for(std::u32string_view cluster);
  void add_cluster(std::vector<Segment>& segments, const TextPiece& cluster);
  FaceShaper& shaper_of(size_t face);

  std::vector<IndexedFace*> faces_;
  std::vector<std::unique_ptr<FaceShaper>> shapers_;  ///< Each is made when it is first needed.
  ShapingOptions options_;
  bool fixed_digits_ = false;
};

}  // namespace panelc
