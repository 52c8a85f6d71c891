// `text: Hello` is short for `text: {value: Hello}`, and `logo: a.png` for `logo: {file: a.png}`. Where keys
// are laid over such a value, it has to be written out first, or they would replace it.
#pragma once

#include "compiler/description/items/item_kinds.h"

namespace panelc {

/// An item's keys as a map, if they are given in the kind's short form.
Node long_form(const ItemKind& kind, Node body);

/// As merged(), but short forms in `below` are kept.
Node merged_over_short_forms(Node below, const Node& above);

}  // namespace panelc
