#include "compiler/firmware/text/character_advice.h"

#include "core/text/unicode.h"
#include "fonts/shaping/characters.h"

namespace panelc {
namespace {

std::string unshaped_problem(const TextSetter& setter, char32_t character) {
  return fmt::format("{} needs shaping, but a {} sets one glyph after another from the left",
                     describe(character), setter.kind);
}

}  // namespace

bool warn_if_unshaped(const TextSetter& setter, std::u32string_view asked, Diagnostics& diagnostics) {
  const auto wrong = std::ranges::find_if(asked, needs_shaping);
  if (wrong == asked.end()) return false;
  diagnostics.warn(setter.name.where, "shaping",
                   fmt::format("{}; {}", unshaped_problem(setter, *wrong), setter.for_words));
  return true;
}

void warn_if_font_adds_unshaped(const TextSetter& setter, std::u32string_view held, const SceneFont& font,
                                SceneBuilder& builder) {
  const auto wrong = std::ranges::find_if(held, is_complex_letter);
  if (wrong == held.end()) return;
  const std::string message = fmt::format("in '{}', {}; give the {} 'chars' without it, or {}", font.name,
                                          unshaped_problem(setter, *wrong), setter.kind, setter.for_words);
  if (builder.edition() == 1) {
    builder.diagnostics().note(setter.name.where, "shaping", message);
  } else {
    builder.diagnostics().warn(setter.name.where, "shaping", message);
  }
}

void note_if_sample_adds(const Reference& name, std::string_view key, std::u32string_view sample,
                         std::u32string_view own, Diagnostics& diagnostics) {
  std::u32string added;
  for (const char32_t character : sample) {
    if (own.find(character) == std::u32string::npos && added.find(character) == std::u32string::npos) {
      added += character;
    }
  }
  if (added.empty()) return;
  diagnostics.note(
      name.where, "example-characters",
      fmt::format("'{}' can show '{}' only because of its {}, and others like it will be missing or "
                  "'?'; list all that firmware may send in 'chars'",
                  name.name, encode_utf8(added), key));
}

}  // namespace panelc
