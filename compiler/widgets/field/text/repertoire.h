// What a field can show in one language.
#pragma once

#include "compiler/scene/builder/scene_builder.h"
#include "compiler/widgets/field/field.h"

namespace panelc {

struct Repertoire {
  Spellings digits;
  Spellings phrases;
  std::u32string singles;  ///< The characters that it sets one by one, in order.
  std::u32string signs;    ///< The plus and the colon, where its numbers have them.
  Affixes affixes;
  std::u32string ellipsis;
  FieldCursor cursor;

  Spellings spellings() const;

  /// All of the above, in order.
  std::u32string characters() const;
};

/// Loads the glyphs. Mistakes go to the builder's diagnostics.
Repertoire repertoire_of(const FieldKeys& keys, SceneBuilder& builder, SceneFont& font);

/// Reports characters that firmware will not get as the description suggests.
void review_repertoire(const FieldKeys& keys, const Repertoire& held, SceneBuilder& builder, SceneFont& font);

}  // namespace panelc
