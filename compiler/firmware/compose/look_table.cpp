#include "compiler/firmware/compose/look_table.h"

#include "compiler/firmware/widget_data.h"

namespace panelc {

WidgetData looks_data(const Widget& widget, const Canvas& canvas) {
  WidgetDataWriter out(widget, canvas.backend());
  out.set_area(widget.reach);
  out.set(PANELC_COUNT, count_of(widget.looks.all));
  out.set(PANELC_ROOM, widget.looks.decimals);
  out.set(PANELC_ALIGN, widget.looks.has_hours_and_minutes);
  Bytes table;
  for (const WidgetLook& look : widget.looks.all) {
    table.push_back(low_byte((look.color ? PANELC_HAS_INK : 0) | (look.above ? PANELC_HAS_ABOVE : 0) |
                             (look.below ? PANELC_HAS_BELOW : 0)));
    append_big_endian(table, look.color ? canvas.value_of(*look.color) : 0, 3);
    append_big_endian(table, look.above.value_or(0), 4);
    append_big_endian(table, look.below.value_or(0), 4);
  }
  out.add(PANELC_TABLE, table);
  return {.bytes = out.finish(), .state_size = PANELC_LOOK_STATE};
}

}  // namespace panelc
