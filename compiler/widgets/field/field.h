// field: a line of text that firmware sets.
#pragma once

#include "compiler/firmware/widget_code.h"

namespace panelc {

struct FieldKeys {
  Reference name;
  Lettering lettering;
  int max = 0;
  bool number = false;
  int decimals = 0;
  std::u32string chars;
  std::string example;
  std::string pattern;  ///< On the start screen: the text, with each unit's values.
};

/// A field after layout.
struct PlacedField {
  FieldKeys keys;
  LiveText text;
  Point pen;     ///< At the left of the room.
  int room = 0;  ///< For the advances.
};

std::shared_ptr<const WidgetCode> field_code(PlacedField field);

/// What the runtime sends when firmware sets the field that has this data.
Stream run_field(const WidgetData& data, const std::string& text, const Backend& backend);

}  // namespace panelc
