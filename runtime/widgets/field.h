// Text that firmware sets. The compiler picks the best way to draw it that the device offers, and each way
// has two functions. panelc_field_WAY() sets a text and draws it. panelc_line_WAY() draws a line that the
// header has put together in steps, and returns the `status` of setting it unless the link fails. So a
// program links only the steps that its fields take.
#pragma once

#include "runtime/widgets/field/field_breaks.h"
#include "runtime/widgets/field/field_commands.h"
#include "runtime/widgets/field/field_composed.h"
#include "runtime/widgets/field/field_cursor.h"
#include "runtime/widgets/field/field_figures.h"
#include "runtime/widgets/field/field_format.h"
#include "runtime/widgets/field/field_rows.h"
