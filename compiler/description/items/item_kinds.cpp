#include "compiler/description/items/item_kinds.h"

namespace panelc {

std::span<const ItemKind* const> item_kinds() {
  static const ItemKind* const kKinds[] = {
      &text_kind(),     &image_kind(),     &icon_kind(),    &rect_kind(),    &circle_kind(), &triangle_kind(),
      &polyline_kind(), &line_kind(),      &qr_kind(),      &row_kind(),     &column_kind(), &grid_kind(),
      &stack_kind(),    &spacer_kind(),    &screen_kind(),  &field_kind(),   &bar_kind(),    &state_kind(),
      &touch_kind(),    &animation_kind(), &marquee_kind(), &commands_kind()};
  return kKinds;
}

std::vector<std::string> item_kind_names() {
  std::vector<std::string> names;
  for (const ItemKind* const kind : item_kinds()) names.emplace_back(kind->keys.name);
  return names;
}

const ItemKind* find_item_kind(std::string_view name) {
  for (const ItemKind* const kind : item_kinds()) {
    if (kind->keys.name == name) return kind;
  }
  return nullptr;
}

}  // namespace panelc
