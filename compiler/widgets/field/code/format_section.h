// The section of a field's data that runtime/widgets/field/field_format.h describes.
#pragma once

#include "compiler/widgets/field/field.h"

namespace panelc {

/// `for_cursor` is from one of the two below. Throws InputError.
Bytes format_section(const PlacedField& field, const Bytes& for_cursor);

// These are empty for a field whose cursor is of another sort. They throw InputError.

/// For panelc_line_with_custom_digit().
Bytes custom_digit_loads(const PlacedField& field, const Widget& widget, const CellCodes& cells,
                         const Backend& backend);

/// For panelc_line_underlined().
Bytes underline_fill(const PlacedField& field, const PixelDrawing& drawing);

}  // namespace panelc
