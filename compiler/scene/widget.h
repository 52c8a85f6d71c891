// A widget is a thing on a screen that firmware changes.
//
// Only its own folder in compiler/widgets knows what kind of thing it is. To the rest of the compiler it
// states its needs here, in terms that fit any kind: pictures to prepare, characters to have ready. A widget
// fills in those that it has, in any combination, and leaves the others empty.
#pragma once

#include "compiler/scene/mark.h"

namespace panelc {

class WidgetCode;

/// One look of a widget that is known at build time. The compiler prepares a stream that draws it.
struct Variant {
  Marks marks;
  std::string label;  ///< Empty in a sequence.
  Duration delay{};   ///< How long it stays, in a sequence.

  /// Those of the scene's, by index, that count only while it shows.
  std::vector<int> touch_areas;
};

/// Showing the screen draws the first.
struct Variants {
  std::vector<Variant> all;

  /// Each is only ever drawn over the one before it, and the first over the last. Otherwise over any other.
  bool is_sequence = false;
  int example = 0;  ///< The one that the preview shows.

  /// Sent for a variant that changes no pixel: where the device scrolls by itself, one round of that.
  Commands when_unchanged;

  int count() const { return count_of(all); }
  bool can_follow(int earlier, int later) const { return !is_sequence || (earlier + 1) % count() == later; }
};

/// What one of a widget's looks does, besides drawing a variant beneath it.
struct WidgetLook {
  std::optional<Rgb> color;  ///< In place of the widget's own.

  // A value between these picks it. They count steps of the last of Looks::decimals.
  std::optional<int32_t> above;
  std::optional<int32_t> below;
};

struct Looks {
  std::vector<WidgetLook> all;
  int decimals = 0;
  bool has_hours_and_minutes = false;  ///< Its widget shows those, while the limits count seconds.

  bool has_limits() const {
    return std::ranges::any_of(all, [](const WidgetLook& look) { return look.above || look.below; });
  }
  bool has_colors() const {
    return std::ranges::any_of(all, [](const WidgetLook& look) { return look.color.has_value(); });
  }
};

/// Text that is not known until run time, so that the device must be able to show each of the characters.
struct LiveText {
  const SceneFont* font = nullptr;
  std::u32string characters;
  Rgb color{};
};

inline bool is_smooth(const LiveText& text) {
  return std::ranges::any_of(text.characters, [&](char32_t character) {
    return !text.font->glyphs().at(character).coverage.empty();
  });
}

/// Text that an upload writes into the start screen, with each unit's own values.
struct UnitText {
  LiveText text;
  std::string pattern;
  int max_characters = 0;
  Point pen;
  int room = 0;  ///< For the advances.
  Align align = Align::kStart;
};

/// What a widget draws with on a character display, besides its texts and variants.
struct CellNeeds {
  std::u32string characters;

  /// Shapes that it can do without. It gets all of them or none, from the custom characters that are left.
  std::vector<Mask> optional_shapes;
};

/// Pixels that some value of a widget fills with one colour, so that a text of that colour is lost on them.
struct SolidInk {
  mark::Shape shape;
  std::string remedy;  ///< For such a text, besides another colour. It follows "or".
};

/// One variant of another widget, such as one of a state's drawings.
struct Option {
  int widget = 0;
  int variant = 0;

  bool operator==(const Option&) const = default;
};

/// The runtime draws it in one of two ways, and compose/choice.h picks. Composed, it takes its place among
/// the marks. With the module's own commands it is drawn over them all, and those that the description has
/// after it are then put back on top: see builder/cover.h.
struct Widget {
  std::string name;
  Location where;
  Rect area;
  std::shared_ptr<const WidgetCode> code;  ///< What it adds to the firmware: compiler/firmware/widget_code.h.

  Variants variants;
  std::vector<LiveText> texts;
  std::optional<UnitText> unit_text;
  CellNeeds cell_needs;

  /// Otherwise the runtime may paint anywhere in its area, not only where they have ink.
  bool paints_only_variants = false;

  /// Where its ink can be, if that is less than its area. On a round panel only this must lie on the glass.
  std::vector<Rect> ink_areas;
  SolidInk solid_ink;

  /// False where something other than the runtime draws it, so that nothing could be put back on top.
  bool can_be_covered = true;

  /// Whether it can stay with the module's own commands beneath a popup: see WidgetData::redraw.
  bool can_be_redrawn = false;

  // These matter where it is composed.
  bool must_be_composed = false;
  Marks first_look;        ///< What it draws by itself when its screen appears.
  std::vector<Rgba> inks;  ///< All that it draws with, besides its texts and variants.

  std::optional<Rgb> highlight;  ///< A fill of its own that tells something only where it stands out.

  // A widget's looks are a widget of their own, just beneath it, with a variant for each.
  Looks looks;
  std::optional<int> looks_index;  ///< Of that other widget, in the one that wears them.

  // The scene's builder fills these in.
  const Item* item = nullptr;
  Rect reach;  ///< All that it may paint. Its variants can pass its area.
  bool is_composed = false;
  int marks_beneath = 0;  ///< How many of the scene's marks came before it, as they were laid out.
  Mask cover;             ///< Within its area, what the runtime must put back. Empty if there is nothing.
  std::optional<Option> within;  ///< It shows only while this does.
  std::optional<int> copy;       ///< Its index, where `repeat` made several of its name.

  /// It only stands for those marks of its option that lie over widgets of that option. Firmware knows
  /// nothing of it.
  bool is_rest_of_option = false;

  bool is_looks() const { return !looks.all.empty(); }
};

/// Its name, and its index if it is one of several.
inline std::string indexed_name(const Widget& widget) {
  return widget.copy ? fmt::format("{}[{}]", widget.name, *widget.copy) : widget.name;
}

/// Calls visit(x, y) for each point of the panel at which a later item lies over what the runtime draws.
template <typename Visit>
void for_each_covered(const Widget& widget, Visit visit) {
  for_each_point(widget.cover.bounds(), [&](int x, int y) {
    if (widget.cover.at(x, y)) visit(widget.area.x + x, widget.area.y + y);
  });
}

}  // namespace panelc
