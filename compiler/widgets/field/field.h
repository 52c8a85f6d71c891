// field: text or a number that firmware sets.
//
//   field_keys.cpp   reads it
//   text/            works out the glyphs that it needs in one language
//   field_item.cpp   lays it out
//   code/            gives it data and C functions
//   check/           says what those must show
#pragma once

#include "compiler/firmware/text/spellings.h"
#include "compiler/firmware/widget_code.h"

namespace panelc {

/// By a language's name. The entry without a name is for all others.
using ByLanguage = std::map<std::string, char32_t>;

/// How the setters of numbers write them.
struct NumberStyle {
  int least_digits = 1;  ///< Of the first part.
  bool has_plus = false;

  // A time has minutes, and at least one of these.
  bool has_seconds = false;
  bool has_hours = false;

  bool operator==(const NumberStyle&) const = default;
  bool is_plain() const { return *this == NumberStyle{}; }
  int colons() const { return (has_seconds ? 1 : 0) + (has_hours ? 1 : 0); }
  bool shows_decimals() const { return has_seconds || !has_hours; }
};

enum class CursorKind { kNone, kUnderline, kInvert };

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

  ByLanguage zeros;  ///< Of the digits to show.
  ByLanguage decimal_marks;
  std::vector<Reference> phrases;
  NumberStyle style;
  CursorKind cursor = CursorKind::kNone;

  std::optional<Wording> prefix;
  std::optional<Wording> suffix;
  std::optional<Wording> sentence;

  int lines = 1;
  bool has_ellipsis = false;  ///< Always, with several lines.
};

// The runtime keeps a byte of RAM for each character, and counts them in a byte.
inline constexpr int kLongestField = 40;
inline constexpr int kLongestWrappedField = 250;
inline constexpr int kLongestAffixes = 80;

/// The fixed words around a value, as the field's characters and as they show, whatever the language's
/// direction.
struct Affixes {
  std::u32string left;
  std::u32string right;

  std::u32string both() const { return left + right; }
};

/// How a display shows the cursor.
struct FieldCursor {
  enum Way { kNone, kGlyphs, kCustomCharacter, kFill } way = kNone;
  std::u32string digits;   ///< From 0 to 9, as the field shows them.
  std::u32string marked;   ///< The same with the cursor on each. None for kFill.
  std::vector<Mask> dots;  ///< For kCustomCharacter, what those look like.
  Rect underline;          ///< For kFill, its rows from the baseline.

  explicit operator bool() const { return way != kNone; }
};

/// A field after layout.
struct PlacedField {
  FieldKeys keys;
  LiveText text;
  Point pen;     ///< At the left of the first line.
  int room = 0;  ///< For the advances of the value, which leaves out those of the affixes.
  std::u32string example;
  Spellings spellings;
  Affixes affixes;
  std::u32string ellipsis;  ///< One character, some times over.
  FieldCursor cursor;
  int pitch = 0;  ///< From one baseline to the next.
  Rect line_ink;  ///< Around any glyph, from its pen.

  int advance_of(const std::u32string& characters) const {
    return text_advance(text.font->glyphs(), characters);
  }
  int whole_room() const { return room + advance_of(affixes.both()); }
  int most_glyphs() const { return keys.max + count_of(ellipsis) + count_of(affixes.both()); }

  /// Whether it does more than set one text as it is.
  bool has_format() const { return keys.has_ellipsis || cursor || !affixes.both().empty(); }
};

item::Widget field_item(FieldKeys keys);
std::shared_ptr<const WidgetCode> field_code(PlacedField field);

/// What the runtime sends when firmware sets the field.
Stream run_field(const BuiltWidget& built, const std::string& text, HostFirmware& firmware);

/// The same for the number value / 10^decimals.
Stream run_field(const BuiltWidget& built, int32_t value, uint8_t decimals, HostFirmware& firmware);

/// The same for moving its cursor.
Stream run_field_cursor(const BuiltWidget& built, int digit, HostFirmware& firmware);

}  // namespace panelc
