// How a list must look. Every build checks the runtime against this.
#include "compiler/scene/layout/layout.h"
#include "compiler/widgets/list/list.h"

namespace panelc {
namespace {

bool cut_splits_number(const std::u32string& text, int cut) {
  const auto digit_at = [&](int at) {
    return at >= 0 && at < count_of(text) && text[at] >= '0' && text[at] <= '9';
  };
  return (digit_at(cut - 1) && (digit_at(cut) || digit_at(cut + 1))) || (digit_at(cut - 2) && digit_at(cut));
}

int first_list_row(const PlacedList& list, int count, int selected, int before) {
  const int row = selected < count ? selected : 0;
  int first = std::clamp(before, row - list.rows + 1, row);
  if (list.keys.scroll == ListScroll::kPage) first = row / list.rows * list.rows;
  if (list.keys.scroll == ListScroll::kCenter) first = row - (list.rows - 1) / 2;
  return std::clamp(first, 0, std::max(0, count - list.rows));
}

Rect list_thumb(const PlacedList& list, int count, int first) {
  const Rect& bar = list.bar;
  const int length = std::min(bar.height, std::max(bar.width, bar.height * list.rows / count));
  const int travel = bar.height - length;
  const int top = std::max(travel * first / (count - list.rows), first > 0 && travel > 1 ? 1 : 0);
  return {bar.x, bar.y + top, bar.width, length};
}

class ListMarker {
 public:
  ListMarker(const PlacedList& list, const Widget& widget) : list_(list), where_(widget.where) {}

  void add_row(int slot, const std::vector<std::string>& texts, bool is_selected) {
    const Point drop{0, slot * list_.first_row.height};
    if (is_selected && list_.highlight) add_box(list_.first_row.moved(drop), list_.highlight);
    const int markers = list_.marker.empty() ? 0 : 1;
    for (int place = 0; place < std::min(count_of(list_.columns), count_of(texts) + markers); ++place) {
      const PlacedListColumn& column = list_.columns[place];
      if (place < markers && !is_selected) continue;
      const std::u32string text =
          place < markers ? list_.marker : shown_in_column(list_, column, texts[place - markers]);
      const int lead = aligned(column.align, column.room, text_advance(list_.text.font->glyphs(), text));
      add_text(text, Point{column.pen + lead, list_.baseline} + drop, column.cell.moved(drop),
               is_selected && list_.selected_ink ? list_.selected_ink : column.color);
    }
  }

  void add_scroll_bar(const Rect& thumb, bool in_cells) {
    if (in_cells) {
      for_each_point(list_.track(), [&](int x, int y) {
        add_text({kListTrackCharacter}, {x, y + 1}, list_.bar, std::nullopt);
      });
    } else {
      add_box(list_.track(), list_.track_color);
    }
    add_box(thumb, list_.thumb_color);
  }

  Marks marks;

 private:
  void add_box(const Rect& box, std::optional<Rgb> color) {
    marks.push_back({.where = where_,
                     .content = mark::Shape{{box}, color.value_or(list_.text.color)},
                     .keeps_color = color.has_value()});
  }

  void add_text(const std::u32string& text, Point pen, const Rect& clip, std::optional<Rgb> color) {
    const SceneFont* const font = list_.text.font;
    const mark::Text line{font, pen, plain_run(font->glyphs(), text), color.value_or(list_.text.color), clip};
    marks.push_back({.where = where_, .content = line, .keeps_color = color.has_value()});
  }

  const PlacedList& list_;
  Location where_;
};

}  // namespace

std::u32string shown_in_column(const PlacedList& list, const PlacedListColumn& column,
                               std::string_view text) {
  const auto fits = [&](const std::u32string& line) {
    return count_of(line) <= column.max && text_advance(list.text.font->glyphs(), line) <= column.room;
  };
  std::u32string whole = spelt_out(list.spellings, text);
  while (!fits(whole) && whole.ends_with(' ')) whole.pop_back();
  if (fits(whole)) return whole;
  for (int cut = std::min(count_of(whole) - 1, column.max); cut > 0; --cut) {
    std::u32string line = whole.substr(0, cut) + list.ellipsis;
    if (whole[cut - 1] != ' ' && !cut_splits_number(whole, cut) && fits(line)) return line;
  }
  std::u32string sign = list.ellipsis;
  while (!fits(sign)) sign.pop_back();
  return sign;
}

Marks list_marks(const PlacedList& list, const Widget& widget, const ListRows& rows, int selected, int& first,
                 bool in_cells) {
  const int count = count_of(rows);
  first = first_list_row(list, count, selected, first);
  ListMarker marker(list, widget);
  for (int slot = 0; slot < std::min(list.rows, count); ++slot) {
    marker.add_row(slot, rows[first + slot], first + slot == selected);
  }
  if (count > list.rows && !list.bar.empty()) marker.add_scroll_bar(list_thumb(list, count, first), in_cells);
  return std::move(marker.marks);
}

}  // namespace panelc
