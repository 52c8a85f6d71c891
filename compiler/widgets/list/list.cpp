// A list in the description: its keys.
#include "compiler/widgets/list/list.h"

#include "compiler/description/items/item_reader.h"
#include "compiler/widgets/looks/looks.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

constexpr Named<ListScroll> kListScrolls[] = {
    {"page", ListScroll::kPage}, {"center", ListScroll::kCenter}, {"edge", ListScroll::kEdge}};

const KeyTable& list_column_keys() {
  static const KeyTable kTable{
      "list column",
      "One entry of a list's `columns`.",
      {{"width", holds::integer(1, kFarthest), worked_out("an equal share of what the others leave"),
        "The room for its text."},
       {"align", lettering_keys().find("align")->type, by_default("start"), "Where its text sits."},
       {"color", holds::color(), worked_out("the list's"), "The colour of its letters."},
       {"max", holds::integer(1, kLongestListColumn), worked_out("as many as usually fit its width"),
        "The most characters that it shows. Each takes a byte of RAM in every row that shows."}}};
  return kTable;
}

const KeyTable& list_selected_keys() {
  static const KeyTable kTable{
      "selected row",
      "How a list's selected row looks. With none of these keys it is inverted, or on a character display "
      "has the marker `>`.",
      {{"color", holds::color(), worked_out("black or white to suit its `background`, or else unchanged"),
        "The colour of its letters."},
       {"background", holds::color(), kOptional, "Fills the row."},
       {"marker", holds::text(), kOptional, "A sign before it. All rows leave room for that."}}};
  return kTable;
}

const KeyTable& list_scroll_bar_keys() {
  static const KeyTable kTable{
      "scroll bar",
      "A list's scroll bar: a thumb on a thin track.",
      {{"width", holds::integer(1, 64), worked_out("3 pixels, or one cell"), "The width of the thumb."},
       {"color", holds::color(), worked_out("the list's"), "The colour of the thumb."},
       {"track", holds::color(), worked_out("the thumb's"), "The colour of the track."}}};
  return kTable;
}

std::vector<ListColumnKeys> read_list_columns(ItemReader& reader, const Value& value) {
  std::vector<ListColumnKeys> columns;
  for (const Value& entry : value.list()) {
    KeyReader keys(entry, list_column_keys());
    ListColumnKeys& column = columns.emplace_back(keys["width"].integer(), keys["max"].integer());
    read_alignment(keys, column.lettering);
    column.lettering.color = reader.color(keys["color"]);
    keys.finish();
  }
  if (value.is(Node::Kind::kList) && (columns.empty() || count_of(columns) > kMostListColumns)) {
    value.error(fmt::format("give 1 to {} columns, as in [{{}}, {{width: 30}}]", kMostListColumns));
  }
  if (columns.empty()) columns.emplace_back();
  return columns;
}

std::optional<std::string> read_list_sign(const Value& value) {
  constexpr int kLongestSign = 8;
  if (!value) return std::nullopt;
  std::string sign = read_composed(value);
  if (count_of(decode_utf8(sign)) > kLongestSign || sign.find('\n') != std::string::npos) {
    value.error(fmt::format("give '{}' one line of at most {} characters", value.name(), kLongestSign));
  }
  return sign;
}

ListSelectedKeys read_list_selected(ItemReader& reader, const Value& value) {
  if (!value) return {};
  KeyReader keys(value, list_selected_keys());
  ListSelectedKeys selected{reader.color(keys["color"]), reader.color(keys["background"]),
                            read_list_sign(keys["marker"])};
  keys.finish();
  return selected;
}

std::optional<ListScrollBarKeys> read_list_scroll_bar(ItemReader& reader, const Value& value) {
  if (!value.is(Node::Kind::kMap)) {
    return value.boolean().value_or(true) ? std::optional(ListScrollBarKeys{}) : std::nullopt;
  }
  KeyReader keys(value, list_scroll_bar_keys());
  const ListScrollBarKeys bar{keys["width"].integer(), reader.color(keys["color"]),
                              reader.color(keys["track"])};
  keys.finish();
  return bar;
}

ListRows read_list_example(const Value& value, int columns) {
  ListRows rows;
  for (const Value& row : value.list()) {
    std::vector<std::string>& texts = rows.emplace_back();
    for (const Value& text : row.one_or_more()) {
      texts.push_back(read_composed(text));
      if (texts.back().find('\n') != std::string::npos)
        text.error("a row is one line; remove the line break");
    }
    if (count_of(texts) <= columns) continue;
    row.error(fmt::format("this row has {} texts, and the list has {}; add to its 'columns'", texts.size(),
                          counted(columns, "column")));
  }
  return rows;
}

void read_list_keys(ItemReader& reader, KeyReader& keys, Item& item) {
  const Value font = keys["font"];
  ListKeys list{.name = read_widget_name(keys["name"]),
                .font = {font.text().value_or(""), font ? font.location() : keys.value().location()},
                .color = reader.color(keys["color"]),
                .rows = keys["rows"].integer(),
                .row_height = keys["row_height"].integer(),
                .gap = keys["gap"].integer(),
                .columns = read_list_columns(reader, keys["columns"]),
                .selected = read_list_selected(reader, keys["selected"]),
                .scroll = keys.choice("scroll", kListScrolls),
                .scroll_bar = read_list_scroll_bar(reader, keys["scrollbar"]),
                .ellipsis = read_list_sign(keys["ellipsis"]),
                .chars = read_composed(keys["chars"])};
  list.example = read_list_example(keys["example"], count_of(list.columns));
  list.example_selected = keys.integer("example_selected");
  if (list.example.empty()) {
    reader.mark_idle({"example_selected", Severity::kNote, "without an 'example'; add one"});
  }
  if (reader.backend().device().cells) {
    list.row_height = 1;
    reader.mark_idle({"row_height", Severity::kNote, "on a character display, where a row is one line"});
  }
  const auto is_open = [](const ListColumnKeys& column) { return !column.width; };
  if (!item.box.width && item.box.grow == 0 && std::ranges::any_of(list.columns, is_open)) {
    item.box.width = Length{100, true};
  }
  const LookWearer wearer{list.name, false, !list.color};
  item.content = list_item(std::move(list));
  add_looks(reader, keys, item, wearer);
}

}  // namespace

const ItemKind& list_kind() {
  static const ItemKind kKind{
      {"list",
       "[Rows that firmware gives](lists.md), such as a menu. It is as wide as its parent, unless it or all "
       "its columns have a `width`.",
       {{"name", holds::name(), kRequired, "Firmware calls `PROJECT_draw_NAME`."},
        {"rows", holds::integer(1, kMostListRows), worked_out("as many as its height holds, or up to 4"),
         "How many rows show at once."},
        {"row_height", holds::integer(1, 255), worked_out("the font's, or its height shared among `rows`"),
         "From one row to the next. The text is in the middle."},
        {"columns", holds::list_of(holds::keys(list_column_keys())), worked_out("one"),
         "Up to 7. The callback is asked for each, from 0."},
        {"gap", holds::integer(0, 255), worked_out("4 pixels, or one cell"),
         "The room between columns. Each end of a row has half as much."},
        {"selected", holds::keys(list_selected_keys()), kOptional, "How the selected row looks."},
        {"scroll", holds::one_of(kListScrolls), by_default("page"),
         "How it [keeps the selected row in view](lists.md#scrolling)."},
        {"scrollbar", holds::either(holds::boolean(), holds::keys(list_scroll_bar_keys())),
         by_default("true"), "Keeps room for a scroll bar, which shows while there are more rows than fit."},
        {"ellipsis", holds::text(), worked_out("`…`, or `...` if the font lacks that"),
         "What ends a text that is too long."},
        {"font", holds::text(), lettering_keys().find("font")->fallback, "An entry of `fonts`."},
        {"color", holds::color(), worked_out("black or white, to suit what is behind"),
         "The colour of the letters and the scroll bar."},
        {"chars", holds::text(),
         worked_out("what the font's `chars` and `range` ask for, or else ASCII and `°`"),
         "The characters that it can show, besides a space and those of its `example`. Any other appears as "
         "`?`. On a character display, `\\` and `~` count only if they are listed here."},
        {"example", holds::list_of(holds::one_or_more(holds::text())), kOptional,
         "The rows that the preview shows: each a text, or a list with one for each column."},
        {"example_selected", holds::integer(0, UINT16_MAX), by_default("0"),
         "The row that is selected in the preview."}},
       {&box_keys(), &look_keys()}},
      read_list_keys,
      {},
      "list.h"};
  return kKind;
}

}  // namespace panelc
