// The digits of a field, each with the cursor on it.
#pragma once

#include "compiler/scene/builder/scene_builder.h"
#include "compiler/widgets/field/field.h"

namespace panelc {

/// `digits` is from digit_spellings(). Mistakes go to the builder's diagnostics, and then there is no cursor.
FieldCursor make_cursor(const FieldKeys& keys, const Spellings& digits, SceneBuilder& builder,
                        SceneFont& font);

}  // namespace panelc
