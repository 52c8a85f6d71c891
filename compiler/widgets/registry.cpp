// Every kind of widget. docs/adding-a-widget.md tells how to add one.
#include "compiler/description/items/item_kinds.h"

namespace panelc {

// Each is defined in the folder of its name.
const ItemKind& field_kind();
const ItemKind& bar_kind();
const ItemKind& arc_kind();
const ItemKind& needle_kind();
const ItemKind& chart_kind();
const ItemKind& state_kind();
const ItemKind& animation_kind();
const ItemKind& marquee_kind();
const ItemKind& list_kind();
const ItemKind& qr_kind();
const ItemKind& button_kind();
const ItemKind& slider_kind();

/// The order is that of the manual, of messages, and of the runtime's files in panelc.h. A touch area is no
/// widget, but is listed among them.
std::vector<const ItemKind*> widget_kinds() {
  return {
      &field_kind(),   &bar_kind(),    &state_kind(),  &touch_kind(), &animation_kind(),
      &marquee_kind(), &list_kind(),   &qr_kind(),     &arc_kind(),   &needle_kind(),
      &chart_kind(),   &button_kind(), &slider_kind(),
  };
}

}  // namespace panelc
