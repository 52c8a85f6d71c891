// The items that draw nothing themselves: they hold others, or only take up room.
#include "compiler/description/items/item_reader.h"

namespace panelc {
namespace {

constexpr Named<Justify> kJustifies[] = {{"start", Justify::kStart},
                                         {"center", Justify::kCenter},
                                         {"end", Justify::kEnd},
                                         {"space-between", Justify::kSpaceBetween},
                                         {"space-around", Justify::kSpaceAround},
                                         {"space-evenly", Justify::kSpaceEvenly}};

Key items_key(std::string_view meaning) {
  return {"items", holds::list_of(holds::item()), kOptional, meaning};
}

Key mirror_key() {
  return {"mirror", holds::boolean(), worked_out("as its parent, and at the top by the language"),
          "Whether left and right [change places](text.md#right-to-left) within it, as for Arabic."};
}

const KeyTable& flow_keys() {
  static const KeyTable kTable{
      "flow",
      "How a row or a column spreads its items. The words are those of CSS flexbox.",
      {items_key("The items, from the left or from the top."),
       {"gap", holds::integer(0, kFarthest), by_default("0"), "Room between one item and the next."},
       {"align", holds::one_of(kFlowAligns), by_default("stretch"),
        "Where the items sit across the flow: up and down in a row, left and right in a column. In a row, "
        "`baseline` stands their first lines on one line."},
       {"justify", holds::one_of(kJustifies), by_default("start"),
        "Where the spare room along the flow goes, if no item takes it with `grow`."},
       mirror_key()}};
  return kTable;
}

template <item::Group::Flow kFlow>
void read_flow(ItemReader& reader, KeyReader& keys, Item& item) {
  item.content = item::Group{.flow = kFlow,
                             .gap = keys.integer("gap"),
                             .align = keys.choice("align", kFlowAligns),
                             .justify = keys.choice("justify", kJustifies),
                             .mirror = keys["mirror"].boolean()};
  item.children = reader.read_list(keys["items"]);
}

void read_grid(ItemReader& reader, KeyReader& keys, Item& item) {
  item.content = item::Group{.flow = item::Group::kGrid,
                             .gap = keys.integer("gap"),
                             .align = keys.choice("align", kAligns),
                             .columns = keys.integer("columns"),
                             .mirror = keys["mirror"].boolean()};
  item.children = reader.read_list(keys["items"]);
}

void read_stack(ItemReader& reader, KeyReader& keys, Item& item) {
  item.content = item::Group{.mirror = keys["mirror"].boolean()};
  item.children = reader.read_list(keys["items"]);
}

void read_spacer(ItemReader&, KeyReader& keys, Item& item) {
  if (!keys["grow"] && !item.box.width && !item.box.height) item.box.grow = 1;
}

void read_screen(ItemReader& reader, KeyReader& keys, Item& item) {
  const std::vector<std::string> names = names_defined(reader.definitions().screens);
  const auto index = keys["name"].one_of(names);
  if (!index) return;
  const Node& screen = reader.definitions().screens.at(names[*index]);
  reader.budget().spend(screen, item.where);
  Diagnostics& diagnostics = keys.value().diagnostics();
  if (!item.box.background) {
    item.box.background = reader.filling({screen.find("background"), "background", diagnostics});
  }
  fill_parent_by_default(item.box);
  item.content = item::Group{.is_screen = true};
  item.children = reader.read_list({screen.find("items"), "items", diagnostics});
}

void read_touch(ItemReader& reader, KeyReader& keys, Item& item) {
  reader.mark_idle({"touch", Severity::kWarning, "on a touch area, which goes by its 'name'; remove one"});
  reader.mark_idle({"padding", Severity::kWarning, "on a touch area; change its 'width' and 'height'"});
  item.box.touch = read_widget_name(keys["name"]).name;
  fill_parent_by_default(item.box);
}

}  // namespace

const ItemKind& row_kind() {
  static const ItemKind kKind{{"row", "Puts its items side by side.", {}, {&box_keys(), &flow_keys()}},
                              read_flow<item::Group::kRow>,
                              "items"};
  return kKind;
}

const ItemKind& column_kind() {
  static const ItemKind kKind{
      {"column", "Puts its items one below another.", {}, {&box_keys(), &flow_keys()}},
      read_flow<item::Group::kColumn>,
      "items"};
  return kKind;
}

const ItemKind& grid_kind() {
  static const ItemKind kKind{
      {"grid",
       "Puts its items in columns of equal width. Each row is as tall as its tallest item.",
       {items_key("The items, row by row from the top left."),
        {"columns", holds::integer(1, 100), kRequired, "How many items go in each row."},
        {"gap", holds::integer(0, kFarthest), by_default("0"), "Room between rows, and between columns."},
        {"align", holds::one_of(kAligns), by_default("stretch"), "Where each item sits in its cell."},
        mirror_key()},
       {&box_keys()}},
      read_grid};
  return kKind;
}

const ItemKind& stack_kind() {
  static const ItemKind kKind{{"stack",
                               "Puts its items on top of each other, as a screen does.",
                               {items_key("The items, each placed by its `anchor`, `x` and `y`. Later ones "
                                          "cover earlier ones."),
                                mirror_key()},
                               {&box_keys()}},
                              read_stack,
                              "items"};
  return kKind;
}

const ItemKind& spacer_kind() {
  static const ItemKind kKind{
      {"spacer",
       "Empty room in a row or a column. Without a size or a `grow` of its own, it has `grow: 1`.",
       {},
       {&box_keys()}},
      read_spacer};
  return kKind;
}

const ItemKind& screen_kind() {
  static const ItemKind kKind{
      {"screen",
       "The background and items of another screen, such as a frame that several share. It fills its parent "
       "unless it is given a size.",
       {{"name", holds::text(), kRequired, "An entry of `screens`, which may be a hidden one."}},
       {&box_keys()}},
      read_screen,
      "name"};
  return kKind;
}

const ItemKind& repeat_kind() {
  static const ItemKind kKind{
      {"repeat",
       "Stands for copies of one item, in the list that holds it. Widgets of one name among them share "
       "[functions "
       "that take an index](popups.md#repeat). Give `count` or `each`.",
       {{"count", holds::integer(1, kMostCopies), kOptional, "How many copies there are."},
        {"each", holds::list_of(holds::anything()), kOptional,
         "A value for each copy, which `${value}` stands for in it."},
        {"item", holds::item(), kRequired, "What is copied. In it, `${index}` counts the copies from 0."}}},
      nullptr};
  return kKind;
}

const ItemKind& touch_kind() {
  static const ItemKind kKind{
      {"touch",
       "A touch area that draws nothing. It fills its parent unless it is given a size.",
       {{"name", holds::name(), kRequired, "What the generated hit test reports for a point inside."}},
       {&box_keys()}},
      read_touch};
  return kKind;
}

}  // namespace panelc
