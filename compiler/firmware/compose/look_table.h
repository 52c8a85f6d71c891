// The data of a widget's looks, as runtime/compose/looks.h reads it.
#pragma once

#include "compiler/firmware/built_widget.h"
#include "compiler/firmware/compose/canvas.h"

namespace panelc {

WidgetData looks_data(const Widget& widget, const Canvas& canvas);

}  // namespace panelc
