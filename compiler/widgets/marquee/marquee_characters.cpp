// What a marquee can show of a text from firmware.
#include "compiler/firmware/text/character_advice.h"
#include "compiler/widgets/field/text/prepared_text.h"
#include "compiler/widgets/marquee/marquee.h"
#include "core/text/unicode.h"
#include "fonts/shaping/characters.h"

namespace panelc {
namespace {

/// Those that it has whatever its value.
std::u32string own_marquee_characters(const MarqueeKeys& keys, SceneBuilder& builder, SceneFont& font) {
  std::u32string all = builder.library().prepare(font, keys.chars, keys.name.where);
  for (char32_t character = ' '; character <= (keys.chars.empty() ? U'~' : U' '); ++character) {
    if (!builder.medium().is_costly(character) && font.load(character)) all += character;
  }
  // Digits must not meet where a character between them is missing.
  if (font.load('?')) all += '?';
  return all;
}

/// Its letters would come out wrong one by one, so firmware can only send it whole, as a field's phrase.
Spellings value_as_phrase(const Reference& value, const MarqueeKeys& keys, SceneBuilder& builder) {
  Spellings phrase = phrase_spellings({value}, keys.lettering, builder);
  std::erase_if(phrase, [&](const auto& spelling) {
    return spelling.first.size() > UINT8_MAX || count_of(spelling.second) > keys.max;
  });
  if (std::ranges::any_of(decode_utf8(keys.chars), needs_shaping)) return phrase;
  builder.diagnostics().note(
      keys.name.where, "shaping",
      fmt::format(
          "the value of '{}' needs shaping, so firmware can set {} text in its script; for a few such "
          "texts, use a field with 'phrases'",
          keys.name.name, phrase.empty() ? "no" : "it again, but no other"));
  return phrase;
}

}  // namespace

void add_marquee_characters(PlacedMarquee& marquee, const MarqueeKeys& keys, SceneBuilder& builder) {
  SceneFont& font = *builder.library().font(keys.lettering.font);
  std::u32string all = own_marquee_characters(keys, builder, font);
  warn_if_unshaped({keys.name, "marquee", "use a field with 'phrases'"}, all, builder.diagnostics());

  const Reference value = builder.words(keys.wording);
  std::u32string of_value = decode_utf8(compose_accents(without_invisibles(value.name)));
  if (std::ranges::any_of(of_value, needs_shaping)) {
    marquee.spellings = value_as_phrase(value, keys, builder);
    for (const auto& spelling : marquee.spellings) all += spelling.second;
  } else {
    std::erase_if(of_value, [&](char32_t one) { return one == '\n' || !font.load(one); });
    note_if_sample_adds(keys.name, "value", of_value, all, builder.diagnostics());
    all += of_value;
  }
  std::erase(all, U'\n');
  std::ranges::sort(all);
  all.erase(std::ranges::unique(all).begin(), all.end());
  marquee.spellings.merge(other_spellings(all));
  marquee.text.characters = std::move(all);
}

}  // namespace panelc
