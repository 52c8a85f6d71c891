// The items of a screen as the user wrote them, before layout. docs/description.md explains each key.
#pragma once

#include <variant>

#include "assets/picture_options.h"
#include "backends/protocol/command.h"
#include "core/base/files.h"
#include "core/gfx/smooth/gradient.h"

namespace panelc {

/// Pixels (or cells), or a percentage of the room around the item.
struct Length {
  int value = 0;
  bool percent = false;

  int of(int whole) const { return percent ? (whole * value + 50) / 100 : value; }
};

struct Edges {
  int top = 0;
  int right = 0;
  int bottom = 0;
  int left = 0;

  Edges mirrored() const { return {top, left, bottom, right}; }
  Size total() const { return {left + right, top + bottom}; }
  Rect within(const Rect& outer) const {
    return {outer.x + left, outer.y + top, std::max(0, outer.width - left - right),
            std::max(0, outer.height - top - bottom)};
  }
};

enum class Align { kStart, kCenter, kEnd, kStretch, kBaseline };
inline constexpr Named<Align> kAligns[] = {
    {"start", Align::kStart}, {"center", Align::kCenter}, {"end", Align::kEnd}, {"stretch", Align::kStretch}};
inline constexpr Named<Align> kFlowAligns[] = {{"start", Align::kStart},
                                               {"center", Align::kCenter},
                                               {"end", Align::kEnd},
                                               {"stretch", Align::kStretch},
                                               {"baseline", Align::kBaseline}};

enum class Justify { kStart, kCenter, kEnd, kSpaceBetween, kSpaceAround, kSpaceEvenly };

struct Anchor {
  Align horizontal = Align::kStart;
  Align vertical = Align::kStart;
};

inline constexpr int kOpaque = 255;

/// A `background` or a `fill`.
struct Filling {
  Rgb color{};  ///< For a gradient, the one that stands for it where only one will do.
  std::optional<Gradient> gradient;
  int alpha = kOpaque;

  bool is_plain() const { return !gradient && alpha == kOpaque; }
};

struct Border {
  int width = 1;
  std::optional<Rgb> color;
};

/// The keys that every item takes.
struct Box {
  Length x;
  Length y;
  std::optional<Length> width;
  std::optional<Length> height;
  Anchor anchor;
  int grow = 0;
  std::optional<Align> align_self;
  Edges padding;  ///< With the width of the border.
  std::optional<Filling> background;
  int radius = 0;
  std::string touch;
  std::optional<Border> border;
  int alpha = kOpaque;
  bool has_looks = false;       ///< They may give it a background or a border.
  bool rounds_content = false;  ///< The radius is also that of what the item draws.
  std::optional<bool> smooth;   ///< Its own word, or that of the nearest item around it.
};

/// A word that refers to something else, and where it stands.
struct Reference {
  std::string name;
  Location where;
};

struct Lettering {
  Reference font;  ///< Without a name, the default font.
  std::optional<Rgb> color;
  Align align = Align::kStart;
  Align valign = Align::kStart;

  /// The start is where reading starts. Otherwise it is the left.
  bool follows_direction = true;
};

/// Words as they stand, or the key of a translation.
struct Wording {
  Reference text;
  bool is_key = false;
};

struct ImageSource {
  Location where;
  Path file;
  PictureOptions options;
  std::optional<int> max_bytes;
};

struct Item;
class WidgetItem;  // compiler/scene/builder/widget_item.h

namespace item {

struct Group {
  enum Flow { kStack, kRow, kColumn, kGrid };
  Flow flow = kStack;
  int gap = 0;
  Align align = Align::kStretch;
  Justify justify = Justify::kStart;
  int columns = 1;
  bool is_screen = false;      ///< It holds the items of another screen.
  std::optional<bool> mirror;  ///< Whether left and right change places in it. By default, as in its parent.
};

/// Another look for the words that a text has between <name> and </name>.
struct Span {
  std::string name;
  std::optional<Reference> font;
  std::optional<Rgb> color;
};

struct Text {
  Wording wording;
  Lettering lettering;
  bool wrap = false;
  bool ellipsis = false;
  int line_spacing = 0;
  int max_lines = INT32_MAX;
  std::string icon_name;  ///< An icon's `char` as it was written, which only its font can make sense of.
  int letter_spacing = 0;
  std::optional<int> min_size;  ///< The font may shrink to this.
  std::optional<bool> break_after_punctuation;
  std::string language;  ///< A tag, in place of the scene's.
  std::vector<Span> spans;
};

struct Picture {
  std::shared_ptr<const ImageSource> source;
  bool is_icon = false;  ///< Only its shape counts, and is painted in `color`.
  bool smooth = false;   ///< It says so itself.
  std::optional<Rgb> color;
};

struct Shape {
  enum Form { kRectangle, kCircle, kTriangle, kPolyline };
  Form form = kRectangle;
  std::optional<Filling> fill;
  bool has_outline = true;
  std::optional<Rgb> color;  ///< Of the outline.
  int thickness = 1;
  std::vector<Point> points;
};

struct QrCode {
  Wording wording;
  int level = 1;
  int quiet = 2;
  Rgb dark = kBlack;
  Rgb light = kWhite;
};

/// A thing that firmware updates, of any kind.
using Widget = std::shared_ptr<const WidgetItem>;

struct DeviceCommands {
  Commands commands;
};

}  // namespace item

struct Item {
  using Content = std::variant<item::Group, item::Text, item::Picture, item::Shape, item::QrCode,
                               item::Widget, item::DeviceCommands>;

  Location where;
  std::string kind;  ///< The word that the user wrote, for messages only.
  Box box;
  Content content;
  std::vector<Item> children;
  int copies = 0;  ///< If it is a copy that `repeat` made: how many there are.
};

}  // namespace panelc
