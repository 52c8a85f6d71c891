// What a field must show, worked out without the runtime. The affixes are not part of it.
#pragma once

#include "compiler/widgets/field/field.h"

namespace panelc {

/// What becomes of a text that has only the field's own characters, in a field without an ellipsis.
std::u32string shown_text(const PlacedField& field, const std::u32string& text);

/// The same for the number value / 10^decimals.
std::u32string shown_number(const PlacedField& field, int32_t value, int decimals);

/// The lines of any text, in a field with an ellipsis.
std::vector<std::u32string> shown_lines(const PlacedField& field, std::string_view utf8);

}  // namespace panelc
