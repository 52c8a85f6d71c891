// list: rows that firmware gives through a callback, of which one may be selected.
#pragma once

#include "compiler/firmware/text/spellings.h"
#include "compiler/firmware/widget_code.h"

namespace panelc {

/// In the order of the runtime's PANELC_SCROLL_ names.
enum class ListScroll { kPage, kCenter, kEdge };

// With the marker's, the runtime has a bit for each in a byte.
inline constexpr int kMostListColumns = 7;
inline constexpr int kLongestListColumn = 120;
inline constexpr int kMostListRows = 64;

/// A text for each column of each row. A row may have fewer.
using ListRows = std::vector<std::vector<std::string>>;

struct ListColumnKeys {
  std::optional<int> width;
  std::optional<int> max;
  Lettering lettering;
};

struct ListSelectedKeys {
  std::optional<Rgb> color;
  std::optional<Rgb> background;
  std::optional<std::string> marker;
};

struct ListScrollBarKeys {
  std::optional<int> width;
  std::optional<Rgb> color;
  std::optional<Rgb> track;
};

struct ListKeys {
  Reference name;
  Reference font;
  std::optional<Rgb> color;
  std::optional<int> rows;
  std::optional<int> row_height;
  std::optional<int> gap;
  std::vector<ListColumnKeys> columns;
  ListSelectedKeys selected;
  ListScroll scroll = ListScroll::kPage;
  std::optional<ListScrollBarKeys> scroll_bar;
  std::optional<std::string> ellipsis;
  std::string chars;
  ListRows example;
  int example_selected = 0;
};

struct PlacedListColumn {
  Rect cell;     ///< In the first row. No ink leaves it.
  int pen = 0;   ///< At the left of the room.
  int room = 0;  ///< For the advances.
  int max = 0;
  Align align = Align::kStart;
  std::optional<Rgb> color;  ///< Nothing for the list's own, which a look replaces.
};

/// A list after layout, in the device's colours.
struct PlacedList {
  ListKeys keys;
  LiveText text;
  Spellings spellings;
  std::u32string marker;
  std::u32string ellipsis;

  int rows = 0;
  Rect first_row;
  int baseline = 0;                       ///< Of the first row.
  std::vector<PlacedListColumn> columns;  ///< The first is the marker's, if there is one.
  std::optional<Rgb> highlight;
  std::optional<Rgb> selected_ink;

  Rect bar;  ///< Empty without a scroll bar.
  std::optional<Rgb> thumb_color;
  std::optional<Rgb> track_color;

  Rect track() const { return {bar.x + bar.width / 2, bar.y, 1, bar.height}; }
  int longest_column() const { return std::ranges::max(columns, {}, &PlacedListColumn::max).max; }
};

/// What a scroll bar is made of on a character display, besides kFullBlock.
inline constexpr char32_t kListTrackCharacter = '|';

/// list_layout.cpp
item::Widget list_item(ListKeys keys);

// list_data.cpp
WidgetData composed_list_data(const PlacedList& list, const Widget& widget, const Canvas& canvas);
WidgetData coded_list_data(const PlacedList& list, const Widget& widget, const PixelPainter& painter,
                           const LoweringContext& live);

/// How a list must look, worked out without the runtime. `first` is the row that was at the top before, and
/// becomes the one that is now. In list_marks.cpp.
Marks list_marks(const PlacedList& list, const Widget& widget, const ListRows& rows, int selected, int& first,
                 bool in_cells);

/// The characters that a column shows of a text.
std::u32string shown_in_column(const PlacedList& list, const PlacedListColumn& column, std::string_view text);

/// list_code.cpp
std::shared_ptr<const WidgetCode> list_code(PlacedList list);

}  // namespace panelc
