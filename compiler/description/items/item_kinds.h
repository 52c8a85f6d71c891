// The kinds of item that a screen can hold.
#pragma once

#include "compiler/description/items/item.h"

namespace panelc {

class ItemReader;

struct ItemKind {
  KeyTable keys;  ///< Its name is the word that users write.

  /// Reads the kind's own keys into the item, whose box has been read already. Null for `repeat`, which is no
  /// item itself: ItemReader::read_list() reads it.
  void (*read)(ItemReader& reader, KeyReader& keys, Item& item);

  std::string_view shorthand;  ///< The key that a bare value stands for, as in `- text: Hello`.

  /// Of a widget that has C of its own: the file in runtime/widgets, which becomes part of panelc.h.
  std::string_view runtime_file;
};

/// In the order of the manual.
std::span<const ItemKind* const> item_kinds();
std::vector<std::string> item_kind_names();

/// Whether no component may have the name. One may stand in for any other kind, so that a new kind, such as
/// `button`, breaks no description that has a component of that name.
bool is_reserved_item_name(std::string_view name);

/// Null if there is none of that name.
const ItemKind* find_item_kind(std::string_view name);

// drawing_kinds.cpp
const ItemKind& text_kind();
const ItemKind& image_kind();
const ItemKind& icon_kind();
const ItemKind& commands_kind();

// shape_kinds.cpp
const ItemKind& rect_kind();
const ItemKind& circle_kind();
const ItemKind& triangle_kind();
const ItemKind& polyline_kind();
const ItemKind& line_kind();

// group_kinds.cpp
const ItemKind& row_kind();
const ItemKind& column_kind();
const ItemKind& grid_kind();
const ItemKind& stack_kind();
const ItemKind& spacer_kind();
const ItemKind& screen_kind();
const ItemKind& repeat_kind();
const ItemKind& touch_kind();

/// The kinds that firmware updates. compiler/widgets/registry.cpp defines this, so that no other room needs
/// to know them.
std::vector<const ItemKind*> widget_kinds();

}  // namespace panelc
