// field: a line of text that firmware sets.
#pragma once

#include "compiler/firmware/text/spellings.h"
#include "compiler/firmware/widget_code.h"

namespace panelc {

struct FieldKeys {
  Reference name;
  Lettering lettering;
  int max = 0;
  bool number = false;
  bool is_only_text = false;  ///< `type: text` was asked for, so even digits may be cut.
  int decimals = 0;
  std::u32string chars;
  std::string example;
  std::string pattern;  ///< On the start screen: the text, with each unit's values.

  /// Those that were dropped from `chars` and `example`. Firmware may send them too.
  std::u32string invisibles;
};

// The runtime keeps a byte of RAM for each character.
inline constexpr int kLongestField = 40;

/// A field after layout.
struct PlacedField {
  FieldKeys keys;
  LiveText text;
  Point pen;     ///< At the left of the room.
  int room = 0;  ///< For the advances.
  std::u32string example;
  Spellings spellings;
};

std::shared_ptr<const WidgetCode> field_code(PlacedField field);

/// What the runtime sends when firmware sets the field.
Stream run_field(const BuiltWidget& built, const std::string& text, HostFirmware& firmware);

/// The same for the number value / 10^decimals.
Stream run_field(const BuiltWidget& built, int32_t value, uint8_t decimals, HostFirmware& firmware);

}  // namespace panelc
