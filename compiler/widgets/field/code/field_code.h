// A field in the firmware. It has three sides, which must agree: its data (field_data.cpp), the C that the
// header gets (field_c.cpp), and the same calls made within panelc (field_run.cpp).
#pragma once

#include "compiler/widgets/field/field.h"

namespace panelc {

/// Its WidgetData::drawer.
enum FieldDrawer { kFieldCoded, kFieldTiles, kFieldRuns, kFieldRecoded, kFieldComposed, kFieldUpright };

// The ways to read a figure, from the smallest. A field that one of them serves is also served by those after
// it, except that panelc_set_figure() knows no spellings.
enum FigureSetter { kSetNumerals, kSetFigure, kSetText };

const PlacedField& field_of(const BuiltWidget& built);
FigureSetter figure_setter(const BuiltWidget& built);

/// The last argument of panelc_styled_figure() and panelc_time_figure().
uint8_t style_byte(const NumberStyle& style);

/// The bytes in which the runtime sets a text.
int field_buffer_size(const PlacedField& field);

/// Otherwise it sets a text in the buffer that all the fields of its name share, where figures are written.
bool has_own_buffer(const PlacedField& field);

/// Where its cursor is in its state.
int cursor_offset(const PlacedField& field);

// As the members of WidgetCode.
WidgetData composed_field_data(const PlacedField& field, const Widget& widget, const Canvas& canvas);
WidgetData pixel_field_data(const PlacedField& field, const Widget& widget, const PixelDrawing& drawing,
                            const ModuleFont* font, bool remembers);
WidgetData cell_field_data(const PlacedField& field, const Widget& widget, const CellCodes& cells,
                           const Backend& backend);
void write_field_c(CWidget& out);

}  // namespace panelc
