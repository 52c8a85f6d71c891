// The fixed words around a field's value.
//
// They are put in order as one line, with a digit in the value's place. So where the words run from the
// right, those that are read first end up at the right of the value. Each stretch is then shaped as fixed
// text is.
#pragma once

#include "compiler/scene/builder/scene_builder.h"
#include "compiler/widgets/field/field.h"

namespace panelc {

/// Loads their glyphs. Mistakes go to the builder's diagnostics.
Affixes shaped_affixes(const FieldKeys& keys, SceneBuilder& builder, SceneFont& font);

}  // namespace panelc
