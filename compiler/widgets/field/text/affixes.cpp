#include "compiler/widgets/field/text/affixes.h"

#include "compiler/description/sections/language_names.h"
#include "compiler/widgets/field/text/prepared_text.h"
#include "core/text/unicode.h"
#include "fonts/shaping/bidi.h"
#include "fonts/shaping/characters.h"

namespace panelc {
namespace {

constexpr std::string_view kValueMark = "{}";

/// In the order in which they are read.
struct WordsAround {
  Reference before;
  Reference after;
};

WordsAround words_around(const FieldKeys& keys, SceneBuilder& builder) {
  const auto words = [&](const std::optional<Wording>& wording) {
    return wording ? builder.words(*wording) : Reference{};
  };
  if (!keys.sentence) return {words(keys.prefix), words(keys.suffix)};
  const auto [sentence, where] = words(keys.sentence);
  const size_t place = sentence.find(kValueMark);
  if (place != std::string::npos && place == sentence.rfind(kValueMark)) {
    return {{sentence.substr(0, place), where}, {sentence.substr(place + kValueMark.size()), where}};
  }
  // A translation that is missing has been reported.
  if (!sentence.empty() || !keys.sentence->is_key) {
    builder.diagnostics().error(
        where, fmt::format("the sentence '{}' must have {{}} once, in the place of the value; correct it",
                           printable(sentence)));
  }
  return {};
}

/// Plain letters share the glyphs that the font has anyway. Wide strips would make a module wrap sooner.
std::u32string affix_characters(SceneFont& font, const GlyphRun& run) {
  std::u32string plain;
  int pen = 0;
  bool is_plain = true;
  for (const PlacedGlyph& placed : run.glyphs) {
    is_plain = is_plain && placed.offset == Point{pen, 0};
    plain += placed.id;
    pen += font.glyphs().at(placed.id).advance;
  }
  return is_plain && pen == run.advance ? plain : as_field_characters(font, run, font.line.height());
}

/// `place` is that of the value in the line. Throws InputError.
Affixes shape_around(const std::u32string& line, size_t place, const std::string& tag, SceneFont& font) {
  const std::vector<uint8_t> depths = embedding_of(line, is_read_from_right(tag)).depths;
  std::vector<TextPiece> pieces;
  std::vector<uint8_t> piece_depths;
  for (size_t i = 0; i < line.size(); ++i) {
    if (i == 0 || i == place || i == place + 1 || depths[i] != depths[i - 1]) {
      pieces.push_back({line, i, i, is_from_right(depths[i]), tag});
      piece_depths.push_back(depths[i]);
    }
    ++pieces.back().end;
  }
  Affixes affixes;
  std::u32string* side = &affixes.left;
  for (const size_t index : order_from_left(piece_depths)) {
    if (pieces[index].begin == place) {
      side = &affixes.right;
    } else {
      *side += affix_characters(font, font.shape(pieces[index]));
    }
  }
  return affixes;
}

}  // namespace

Affixes shaped_affixes(const FieldKeys& keys, SceneBuilder& builder, SceneFont& font) {
  const WordsAround words = words_around(keys, builder);
  if (words.before.name.empty() && words.after.name.empty()) return {};
  const auto prepared = [&](const Reference& part) -> std::u32string {
    if (with_plain_line_ends(part.name).find('\n') == std::string::npos) {
      return builder.library().prepare_for_shaping(font, part.name, part.where);
    }
    builder.diagnostics().error(part.where,
                                "the words around a field's value share its line; join the lines");
    return U"";
  };
  const std::u32string before = prepared(words.before);
  const std::u32string line = before + U'0' + prepared(words.after);
  Affixes affixes;
  builder.diagnostics().attempt(keys.name.where, [&] {
    const Affixes shaped = shape_around(line, before.size(), language_tag(builder.language()), font);
    if (count_of(shaped.both()) > kLongestAffixes) {
      throw InputError("the words around the value take {} glyphs, and the limit is {}; shorten them",
                       shaped.both().size(), kLongestAffixes);
    }
    affixes = shaped;
  });
  return affixes;
}

}  // namespace panelc
