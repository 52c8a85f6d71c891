#include "compiler/scene/layout/colored_runs.h"

#include <set>

#include "fonts/shaping/characters.h"

namespace panelc {
namespace {

/// A glyph has one colour, so "fi" must come apart where its letters differ. The ligatures of Arabic and the
/// like are part of their spelling, and stay.
std::vector<TextPiece> cut_within_ligatures(const TextPiece& piece, const GlyphRun& run,
                                            std::span<const size_t> look_of) {
  std::set<size_t> clusters;
  for (const PlacedGlyph& placed : run.glyphs) clusters.insert(placed.cluster);
  std::vector<TextPiece> parts{piece};
  for (size_t at = piece.begin + 1; at < piece.end; ++at) {
    if (look_of[at] == look_of[at - 1] || clusters.contains(at) || is_complex_letter(piece.line[at]))
      continue;
    parts.back().end = at;
    parts.emplace_back(piece).begin = at;
  }
  if (piece.from_right) std::ranges::reverse(parts);
  return parts;
}

GlyphRun shape_with_one_color_a_glyph(SceneFont& font, const TextPiece& piece,
                                      std::span<const size_t> look_of) {
  GlyphRun whole = font.shape(piece);
  const std::vector<TextPiece> parts = cut_within_ligatures(piece, whole, look_of);
  if (parts.size() == 1) return whole;
  GlyphRun run;
  for (const TextPiece& part : parts) run.append(font.shape(part), piece.letter_spacing);
  return run;
}

std::vector<ColoredRun> cut_by_color(const GlyphRun& whole, std::span<const size_t> look_of) {
  std::vector<ColoredRun> runs;
  int pen = 0;
  for (PlacedGlyph placed : whole.glyphs) {
    const size_t look = look_of[placed.cluster];
    if (runs.empty()) runs.push_back({look});
    if (runs.back().look != look) {
      runs.back().run.advance = placed.offset.x - pen;
      pen = placed.offset.x;
      runs.push_back({look});
    }
    placed.offset.x -= pen;
    runs.back().run.glyphs.push_back(placed);
  }
  if (!runs.empty()) runs.back().run.advance = whole.advance - pen;
  return runs;
}

}  // namespace

std::vector<ColoredRun> shape_in_colors(SceneFont& font, const TextPiece& piece,
                                        std::span<const size_t> look_of) {
  const std::span<const size_t> own = look_of.subspan(piece.begin, piece.text().size());
  if (std::ranges::adjacent_find(own, std::not_equal_to()) != own.end()) {
    return cut_by_color(shape_with_one_color_a_glyph(font, piece, look_of), look_of);
  }
  std::vector<ColoredRun> runs;
  GlyphRun run = font.shape(piece);
  if (!run.glyphs.empty()) runs.push_back({own.front(), std::move(run)});
  return runs;
}

}  // namespace panelc
