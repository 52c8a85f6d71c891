// Rows that firmware gives through a callback. The state keeps the glyphs of every row that shows. So any
// change is noticed, and a tile can be painted long after the callback's texts are gone.
// compiler/widgets/list/list_data.cpp writes the data.
#pragma once

#include "runtime/panelc.h"

/* ---- Lists. ---- */

#include "runtime/widgets/list/list_plan.h"

#include "runtime/widgets/list/list_state.h"

#include "runtime/widgets/list/list_composed.h"

#include "runtime/widgets/list/list_commands.h"
