#include "compiler/widgets/field/text/repertoire.h"

#include "backends/bundle/units/unit_slot.h"
#include "compiler/firmware/text/character_advice.h"
#include "compiler/widgets/field/text/affixes.h"
#include "compiler/widgets/field/text/cursor.h"
#include "compiler/widgets/field/text/prepared_text.h"
#include "core/text/unicode.h"
#include "fonts/shaping/characters.h"

namespace panelc {
namespace {

/// A pattern without its per-unit values.
std::string fixed_text(const std::string& pattern) {
  UnitValues empty;
  for (const std::string& name : names_in_pattern(pattern)) empty[name] = "";
  return fill_pattern(pattern, empty);
}

std::u32string in_order(std::u32string characters) {
  std::ranges::sort(characters);
  characters.erase(std::ranges::unique(characters).begin(), characters.end());
  return characters;
}

/// Those that it has without asking, where the font has them.
std::u32string usual_characters(const FieldKeys& keys, const SceneFont& font, const Medium& medium) {
  if (keys.number) return U" 0123456789-.";
  std::u32string usual = U" ";
  if (!keys.chars.empty() || !keys.phrases.empty()) return usual;
  for (const auto& entry : font.requested) usual += entry.first;
  if (!font.requested.empty()) return usual;
  for (char32_t character = '!'; character <= '~'; ++character) {
    if (!medium.is_costly(character)) usual += character;
  }
  if (!font.builtin) usual += U'°';
  return usual;
}

/// Those that it has whatever its example, and any in `more`. In order.
std::u32string single_characters(const FieldKeys& keys, SceneBuilder& builder, SceneFont& font,
                                 const Spellings& digits, const std::u32string& more) {
  std::string asked = encode_utf8(keys.chars + more) + fixed_text(keys.pattern);
  // A long text is never replaced by dashes, so it must be able to show that a digit is missing.
  if (keys.has_ellipsis) asked += '?';
  std::u32string all =
      builder.library().prepare(font, encode_utf8(spelt_out(digits, asked)), keys.name.where);
  for (const char32_t character :
       spelt_out(digits, encode_utf8(usual_characters(keys, font, builder.medium())))) {
    if (font.load(character)) all += character;
  }
  for (const auto& digit : digits) all += digit.second;
  std::erase(all, U'\n');
  return in_order(std::move(all));
}

/// As a fixed text ends.
std::u32string ellipsis_in(SceneFont& font, SceneBuilder& builder, const Location& where) {
  if (font.typeface && font.load(U'…')) return U"…";
  return builder.library().prepare(font, font.typeface ? "..." : "..", where);
}

void warn_of_scripts(const FieldKeys& keys, const Repertoire& held, const SceneFont& font,
                     SceneBuilder& builder) {
  const TextSetter setter{keys.name, "field", "list whole words under 'phrases'"};
  const std::u32string beside_phrases = without_spellings(held.phrases, keys.example);
  const std::u32string asked = keys.chars + beside_phrases + decode_utf8(fixed_text(keys.pattern));
  if (warn_if_unshaped(setter, asked, builder.diagnostics())) return;
  if (!held.phrases.contains(keys.example) &&
      std::ranges::any_of(decode_utf8(keys.example), runs_from_right)) {
    builder.diagnostics().warn(
        keys.name.where, "shaping",
        "the example runs from the right, but a field sets its phrases and characters from the "
        "left; make it one phrase, or put the words into a 'sentence'");
  } else {
    warn_if_font_adds_unshaped(setter, held.singles, font, builder);
  }
}

void note_if_example_adds(const FieldKeys& keys, const Repertoire& held, SceneBuilder& builder,
                          SceneFont& font) {
  const std::u32string own = decode_utf8(compose_accents(
      encode_utf8(single_characters(keys, builder, font, held.digits, U"") + U'-' + held.signs)));
  std::u32string kept = without_spellings(held.spellings(), keys.example);
  std::erase_if(kept, [&](char32_t one) { return !std::ranges::binary_search(held.singles, one); });
  note_if_sample_adds(keys.name, "example", kept, own, builder.diagnostics());
}

}  // namespace

Spellings Repertoire::spellings() const {
  Spellings both = phrases;
  both.insert(digits.begin(), digits.end());
  return both;
}

std::u32string Repertoire::characters() const {
  std::u32string all = singles + signs + affixes.both() + ellipsis + cursor.marked;
  for (const auto& entry : phrases) all += entry.second;
  return in_order(std::move(all));
}

Repertoire repertoire_of(const FieldKeys& keys, SceneBuilder& builder, SceneFont& font) {
  Repertoire held{digit_spellings(keys, builder, font),
                  phrase_spellings(keys.phrases, keys.lettering, builder)};
  const std::string signs =
      std::string(keys.style.has_plus ? "+" : "") + (keys.style.colons() > 0 ? ":" : "");
  held.signs = builder.library().prepare(font, signs, keys.name.where);
  std::u32string of_example = without_spellings(held.phrases, keys.example);
  std::erase_if(of_example, [&](char32_t one) { return held.signs.find(one) != std::u32string::npos; });
  held.singles = single_characters(keys, builder, font, held.digits, of_example);
  held.affixes = shaped_affixes(keys, builder, font);
  if (keys.has_ellipsis) held.ellipsis = ellipsis_in(font, builder, keys.name.where);
  held.cursor = make_cursor(keys, held.digits, builder, font);
  return held;
}

void review_repertoire(const FieldKeys& keys, const Repertoire& held, SceneBuilder& builder,
                       SceneFont& font) {
  note_if_example_adds(keys, held, builder, font);
  warn_of_scripts(keys, held, font, builder);
}

}  // namespace panelc
