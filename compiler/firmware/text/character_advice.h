// What to tell the author about the characters of any text that firmware sets.
#pragma once

#include "compiler/scene/builder/scene_builder.h"

namespace panelc {

/// A widget that sets a text glyph by glyph, as messages name it.
struct TextSetter {
  Reference name;
  std::string_view kind;
  std::string_view for_words;  ///< What to do for words that need shaping.
};

/// Warns of the first of `asked` that needs shaping, and returns whether there is one.
bool warn_if_unshaped(const TextSetter& setter, std::u32string_view asked, Diagnostics& diagnostics);

/// The same for those that it holds because its font asks for them. They may be meant for something else, so
/// in edition 1 this is only a note.
void warn_if_font_adds_unshaped(const TextSetter& setter, std::u32string_view held, const SceneFont& font,
                                SceneBuilder& builder);

/// Notes those of `sample`, the text under `key`, that are not among `own`. The widget keeps them, since
/// firmware may count on that. But its preview then promises too much.
void note_if_sample_adds(const Reference& name, std::string_view key, std::u32string_view sample,
                         std::u32string_view own, Diagnostics& diagnostics);

}  // namespace panelc
