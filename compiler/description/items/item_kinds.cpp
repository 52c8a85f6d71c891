#include "compiler/description/items/item_kinds.h"

namespace panelc {

std::span<const ItemKind* const> item_kinds() {
  static const std::vector<const ItemKind*> kKinds = [] {
    std::vector<const ItemKind*> kinds{&text_kind(),   &image_kind(),    &icon_kind(),     &rect_kind(),
                                       &circle_kind(), &triangle_kind(), &polyline_kind(), &line_kind(),
                                       &row_kind(),    &column_kind(),   &grid_kind(),     &stack_kind(),
                                       &spacer_kind(), &screen_kind(),   &repeat_kind()};
    for (const ItemKind* const widget : widget_kinds()) kinds.push_back(widget);
    kinds.push_back(&commands_kind());
    return kinds;
  }();
  return kKinds;
}

std::vector<std::string> item_kind_names() {
  std::vector<std::string> names;
  for (const ItemKind* const kind : item_kinds()) names.emplace_back(kind->keys.name);
  return names;
}

bool is_reserved_item_name(std::string_view name) {
  constexpr std::string_view kReserved[] = {"text",      "image",   "icon",   "rect",    "circle", "triangle",
                                            "polyline",  "line",    "qr",     "row",     "column", "grid",
                                            "stack",     "spacer",  "screen", "field",   "bar",    "state",
                                            "animation", "marquee", "touch",  "commands"};
  return std::ranges::count(kReserved, name) > 0;
}

const ItemKind* find_item_kind(std::string_view name) {
  for (const ItemKind* const kind : item_kinds()) {
    if (kind->keys.name == name) return kind;
  }
  return nullptr;
}

}  // namespace panelc
