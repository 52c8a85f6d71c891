// looks: named colours and backgrounds of a widget, which firmware chooses or its value picks.
//
// A kind of widget offers them by sharing look_keys(), and by calling add_looks() at the end of its reader.
// Its runtime gets the look's colour from panelc_take_ink(), and needs nothing more.
#pragma once

#include "compiler/description/items/item_reader.h"

namespace panelc {

const KeyTable& look_keys();

struct LookWearer {
  Reference name;
  bool has_value = false;  ///< Its setters give a reading, so limits can pick a look.

  /// Its ink is black or white to suit its background, unless it or the look says otherwise.
  bool seeks_contrast = false;

  bool has_hours_and_minutes = false;  ///< As in Looks.
};

/// Wraps the item's content, if it has `looks`.
void add_looks(ItemReader& reader, KeyReader& keys, Item& item, const LookWearer& wearer);

}  // namespace panelc
