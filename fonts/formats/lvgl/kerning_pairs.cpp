#include "fonts/formats/lvgl/kerning_pairs.h"

#include "core/text/unicode.h"
#include "fonts/shaping/characters.h"

namespace panelc {
namespace {

struct KernedCharacters {
  std::map<Script, std::u32string> by_script;
  std::u32string shared;  ///< Digits, punctuation and signs, which kern with every script.
};

/// Leaves out what comes by the thousand and stands in even cells, and what has no fixed glyph to kern.
KernedCharacters sort_for_kerning(std::u32string_view characters) {
  // Technical signs, boxes, dingbats, emoji and private icons all come after this.
  constexpr char32_t kLastSharedSign = 0x22FF;
  KernedCharacters sorted;
  for (const char32_t character : characters) {
    if (is_control(character) || is_hidden(character) || needs_shaping(character)) continue;
    const std::optional<Script> script = script_of(character);
    if (script) sorted.by_script[*script] += character;
    if (!script && character <= kLastSharedSign) sorted.shared += character;
  }
  for (const char32_t sample : {U'中', U'한', U'ꆈ'}) sorted.by_script.erase(script_of(sample).value_or(0));
  return sorted;
}

/// For each character, how much further the pen moves than by its advance. Nothing if the font's rules have
/// joined or split any.
std::optional<std::vector<int>> extra_steps(Typeface& typeface, std::u32string_view line) {
  const GlyphRun run = typeface.shape({line, 0, line.size()});
  if (run.glyphs.size() != line.size()) return std::nullopt;
  std::vector<int> steps(line.size());
  for (size_t i = 0; i < line.size(); ++i) {
    const int next = i + 1 < line.size() ? run.glyphs[i + 1].offset.x : run.advance;
    steps[i] = next - run.glyphs[i].offset.x - typeface.glyphs().at(run.glyphs[i].id).advance;
  }
  return steps;
}

/// Both orders of `character` with each partner.
void add_pairs_of(char32_t character, std::u32string_view partners, Typeface& typeface, KerningPairs& pairs) {
  std::u32string line(1, character);
  for (const char32_t partner : partners) line += {partner, character};
  const auto in_line = extra_steps(typeface, line);
  for (size_t i = 0; i + 1 < line.size(); ++i) {
    if (in_line && (*in_line)[i] == 0) continue;
    const auto alone = extra_steps(typeface, std::u32string_view(line).substr(i, 2));
    if (alone && alone->front() != 0) pairs[{line[i], line[i + 1]}] = alone->front();
  }
}

/// Among `own`, and between those and `others`.
void add_pairs_among(const std::u32string& own, const std::u32string& others, Typeface& typeface,
                     KerningPairs& pairs) {
  for (size_t i = 0; i < own.size(); ++i) add_pairs_of(own[i], own.substr(i) + others, typeface, pairs);
}

}  // namespace

KerningPairs kerning_among(Typeface& typeface, std::u32string_view characters) {
  KerningPairs pairs;
  if (!typeface.has_feature("kern")) return pairs;
  const KernedCharacters sorted = sort_for_kerning(characters);
  for (const auto& [script, letters] : sorted.by_script)
    add_pairs_among(letters, sorted.shared, typeface, pairs);
  add_pairs_among(sorted.shared, U"", typeface, pairs);
  return pairs;
}

}  // namespace panelc
