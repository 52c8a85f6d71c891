// Which of the runtime's smaller functions can serve a field. The general ones serve any.
#pragma once

#include "compiler/widgets/field/field.h"

namespace panelc {

/// The section PANELC_NUMERALS of runtime/text/line.h. Empty if the field cannot have one.
Bytes numeral_section(const PlacedField& field);

/// Whether a character of a figure may stand for another, as with `digits`.
bool respells_figures(const PlacedField& field);

/// Whether the field keeps to what runtime/text/upright_text.h takes for granted.
bool suits_upright_pages(const PlacedField& field, const Rect& area, int data_size);

}  // namespace panelc
