#include "fonts/shaping/shaper.h"

#include "core/text/unicode.h"
#include "fonts/shaping/characters.h"

namespace panelc {
namespace {

std::u32string decomposed(std::u32string_view text) {
  return decode_utf8(decompose_accents(encode_utf8(text)));
}

TextPiece narrowed(TextPiece piece, size_t begin, size_t end) {
  piece.begin = begin;
  piece.end = end;
  return piece;
}

}  // namespace

Shaper::Shaper(std::vector<IndexedFace*> faces, ShapingOptions options, bool fixed_digits)
    : faces_(std::move(faces)),
      shapers_(faces_.size()),
      options_(std::move(options)),
      fixed_digits_(fixed_digits) {}

FaceShaper& Shaper::shaper_of(size_t face) {
  if (!shapers_[face]) shapers_[face] = std::make_unique<FaceShaper>(*faces_[face]);
  return *shapers_[face];
}

/// Whether shaping with these faces could only give each character's own glyph, at its own advance.
bool Shaper::is_plain(const TextPiece& piece, std::span<IndexedFace* const> faces) const {
  const bool wants_rules = options_.kerning || options_.ligatures || !options_.features.empty();
  if (piece.from_right || (wants_rules && std::ranges::any_of(faces, &IndexedFace::has_tables))) return false;
  return std::ranges::none_of(piece.text(), [&](char32_t character) {
    if (character < 0x80 || is_hidden(character)) return false;
    const auto has_it = [&](IndexedFace* face) { return face->glyph_index(character) != 0; };
    const bool must_be_composed =
        std::ranges::none_of(faces, has_it) && decomposed({&character, 1}).size() > 1;
    return needs_shaping(character) || must_be_composed;
  });
}

std::optional<size_t> Shaper::face_with(std::u32string_view characters) {
  for (size_t face = 0; face < faces_.size(); ++face) {
    const auto is_met = [&](char32_t one) { return is_hidden(one) || faces_[face]->glyph_index(one) != 0; };
    if (std::ranges::all_of(characters, is_met)) return face;
  }
  return std::nullopt;
}

std::optional<size_t> Shaper::face_for(std::u32string_view cluster) {
  const std::optional<size_t> face = face_with(cluster);
  return face ? face : face_with(decomposed(cluster));
}

bool Shaper::can_compose(char32_t character) {
  return face_with(decomposed({&character, 1})).has_value();
}

/// Digits, spaces and punctuation join the script of their neighbours.
void Shaper::add_cluster(std::vector<Segment>& segments, const TextPiece& cluster) {
  const std::u32string_view text = cluster.text();
  std::optional<size_t> face = face_for(text);
  if (!face && text.size() > 1) {
    // No font has it all, so each character takes the first that has it.
    for (size_t at = cluster.begin; at < cluster.end; ++at) {
      add_cluster(segments, narrowed(cluster, at, at + 1));
    }
    return;
  }
  if (fixed_digits_ && text.size() == 1 && digit_value(text.front())) face.reset();
  const std::optional<Script> script = script_of(text.front());
  Segment* const last = segments.empty() ? nullptr : &segments.back();
  const bool is_alike = last && last->face == face && (!script || !last->script || last->script == script);
  if (!is_alike && !(last && std::ranges::all_of(text, is_hidden))) {
    segments.push_back({cluster, face, script});
    return;
  }
  last->piece.end = cluster.end;
  if (!last->script) last->script = script;
}

std::vector<Segment> Shaper::segments_of(const TextPiece& piece) {
  if (is_plain(piece, faces_)) return {{piece}};
  std::vector<Segment> segments;
  const std::vector<bool> starts = cluster_starts(piece.text());
  for (size_t begin = 0, end = 1; begin < starts.size(); begin = end++) {
    while (end < starts.size() && !starts[end]) ++end;
    add_cluster(segments, narrowed(piece, piece.begin + begin, piece.begin + end));
  }
  for (Segment& segment : segments) {
    if (segment.face && is_plain(segment.piece, {&faces_[*segment.face], 1})) segment.face.reset();
  }
  if (piece.from_right) std::ranges::reverse(segments);
  return segments;
}

ShapedGlyphs Shaper::shape(const Segment& segment) {
  TextPiece piece = segment.piece;
  // Room between letters would tear those apart that join.
  if (std::ranges::any_of(piece.text(), needs_font_rules)) piece.letter_spacing = 0;
  std::vector<Feature> features;
  if (std::ranges::none_of(piece.text(), is_complex_letter)) {
    if (!options_.kerning) features.push_back({"kern", 0});
    if (!options_.ligatures || piece.letter_spacing != 0) {
      features.insert(features.end(), {{"liga", 0}, {"clig", 0}, {"calt", 0}});
    }
  }
  features.insert(features.end(), options_.features.begin(), options_.features.end());
  return shaper_of(segment.face.value()).shape(piece, segment.script, features);
}

unsigned Shaper::lone_glyph(size_t face, char32_t character) {
  const unsigned usual = faces_[face]->glyph_index(character);
  if (usual == 0 || options_.features.empty() || !faces_[face]->has_tables()) return usual;
  return shaper_of(face).single_glyph({&character, 1}, options_.features).value_or(usual);
}

bool Shaper::lacks_rules(const Segment& segment) {
  if (!segment.face || !segment.script) return false;
  if (std::ranges::count_if(segment.piece.text(), needs_font_rules) < 2) return false;
  if (shaper_of(*segment.face).has_rules_for(*segment.script)) return false;
  // Arabic's forms also have characters of their own, which HarfBuzz falls back on.
  constexpr char32_t kInitialBeh = 0xFE91;
  return segment.script != script_of(kInitialBeh) || faces_[*segment.face]->glyph_index(kInitialBeh) == 0;
}

bool Shaper::has_feature(const std::string& tag) {
  for (size_t face = 0; face < faces_.size(); ++face) {
    if (faces_[face]->has_tables() && shaper_of(face).has_feature(tag)) return true;
  }
  return false;
}

}  // namespace panelc
