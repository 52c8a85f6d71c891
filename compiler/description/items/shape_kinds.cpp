// The items that are plain geometry.
#include "compiler/description/items/item_reader.h"

namespace panelc {
namespace {

constexpr size_t kMostPoints = 1000;

const KeyTable& outline_keys() {
  static const KeyTable kTable{
      "outline",
      "The line of a shape. A shape with a `fill` has one only if it is given a `color`.",
      {{"color", holds::color(), worked_out("black or white, to suit what is behind"), "The line's colour."},
       {"thickness", holds::integer(1, 256), by_default("1"), "The line's width in pixels."}}};
  return kTable;
}

Key fill_key() {
  return {"fill", filling_type(), kOptional, "Fills the shape."};
}

Key points_key(std::string_view meaning) {
  return {"points", holds::list_of(holds::list_of(holds::integer(0, kFarthest))), kRequired, meaning};
}

std::vector<Point> read_points(const Value& list, size_t fewest, size_t most) {
  std::vector<Point> points;
  for (const Value& point : list.list()) {
    const std::vector<Value> pair = point.list();
    if (pair.size() == 2) {
      points.push_back({pair[0].integer().value_or(0), pair[1].integer().value_or(0)});
    } else if (point.is(Node::Kind::kList)) {
      point.error("a point is [x, y]; correct it");
    }
  }
  if (list && (points.size() < fewest || points.size() > most)) {
    list.error(fmt::format("'points' has {}; give {}, as in [[0, 0], [8, 0], [4, 6]]",
                           counted(count_of(points), "point"),
                           fewest == most ? std::to_string(most) : fmt::format("{} to {}", fewest, most)));
  }
  return points;
}

item::Shape read_outline(item::Shape::Form form, const ItemReader& reader, KeyReader& keys) {
  return {.form = form, .color = reader.color(keys["color"]), .thickness = keys.integer("thickness")};
}

/// Where nothing stands between a shape and its border, the border is the shape's own outline.
void take_border(item::Shape& shape, Box& box, ItemReader& reader) {
  if (!box.border || box.background || shape.color) return;
  const Border border = *box.border;
  if (box.padding.total() != Size{2 * border.width, 2 * border.width}) return;
  shape.has_outline = true;
  shape.color = border.color;
  shape.thickness = border.width;
  box.border.reset();
  box.padding = {};
  reader.mark_idle(
      {"thickness", Severity::kWarning, "beside a 'border', which has its own width; remove one"});
}

item::Shape read_fillable(item::Shape::Form form, ItemReader& reader, KeyReader& keys, Box& box) {
  item::Shape shape = read_outline(form, reader, keys);
  shape.fill = reader.filling(keys["fill"]);
  shape.has_outline = !shape.fill || shape.color;
  take_border(shape, box, reader);
  return shape;
}

void read_rect(ItemReader& reader, KeyReader& keys, Item& item) {
  item.content = read_fillable(item::Shape::kRectangle, reader, keys, item.box);
}

void read_circle(ItemReader& reader, KeyReader& keys, Item& item) {
  item.content = read_fillable(item::Shape::kCircle, reader, keys, item.box);
  if (item.box.width || item.box.height) {
    if (!item.box.background && !item.box.border) {
      reader.mark_idle({"radius", Severity::kNote, "on a circle with a 'width' or a 'height'; remove one"});
    }
    return;
  }
  keys.required("radius");
  const Length diameter{2 * item.box.radius + 1};
  item.box.width = diameter;
  item.box.height = diameter;
}

void read_triangle(ItemReader& reader, KeyReader& keys, Item& item) {
  item::Shape shape = read_fillable(item::Shape::kTriangle, reader, keys, item.box);
  shape.points = read_points(keys["points"], 3, 3);
  item.content = std::move(shape);
}

void read_polyline(ItemReader& reader, KeyReader& keys, Item& item) {
  item::Shape shape = read_outline(item::Shape::kPolyline, reader, keys);
  shape.points = read_points(keys["points"], 2, kMostPoints);
  item.content = std::move(shape);
}

/// A polyline whose box starts at the nearer of each pair of coordinates.
void read_line(ItemReader& reader, KeyReader& keys, Item& item) {
  if (item.box.x.percent || item.box.y.percent) {
    keys.value().error("a line's ends are in pixels; use a 'rect' for a rule in percent");
  }
  const Point from{item.box.x.value, item.box.y.value};
  if (!keys["x2"] && !keys["y2"]) keys.required("x2");
  const Point to{keys["x2"].integer().value_or(from.x), keys["y2"].integer().value_or(from.y)};
  const Point origin = Rect::spanning(from, to).origin();
  item.box.x = {origin.x};
  item.box.y = {origin.y};
  item::Shape shape = read_outline(item::Shape::kPolyline, reader, keys);
  shape.points = {from - origin, to - origin};
  item.content = std::move(shape);
}

}  // namespace

const ItemKind& rect_kind() {
  static const ItemKind kKind{{"rect",
                               "A rectangle as large as its box, less any `padding`.",
                               {fill_key()},
                               {&box_keys(), &outline_keys()}},
                              read_rect};
  return kKind;
}

const ItemKind& circle_kind() {
  static const ItemKind kKind{{"circle",
                               "A circle. Give it a `radius`, or a `width` and a `height`; if those differ, "
                               "it is a bar with round ends.",
                               {fill_key()},
                               {&box_keys(), &outline_keys()}},
                              read_circle};
  return kKind;
}

const ItemKind& triangle_kind() {
  static const ItemKind kKind{
      {"triangle",
       "A triangle, such as an arrow's head.",
       {fill_key(), points_key("The three corners as `[x, y]`, from the top left of the box.")},
       {&box_keys(), &outline_keys()}},
      read_triangle};
  return kKind;
}

const ItemKind& polyline_kind() {
  static const ItemKind kKind{
      {"polyline",
       "Straight lines from point to point.",
       {points_key("From 2 to 1000 points as `[x, y]`, from the top left of the box.")},
       {&box_keys(), &outline_keys()}},
      read_polyline};
  return kKind;
}

const ItemKind& line_kind() {
  static const ItemKind kKind{
      {"line",
       "A straight line from `x`, `y` to `x2`, `y2`, with both ends drawn. Give at least one of the last "
       "two.",
       {{"x2", holds::integer(-kFarthest, kFarthest), worked_out("`x`"), "The column where it ends."},
        {"y2", holds::integer(-kFarthest, kFarthest), worked_out("`y`"), "The row where it ends."}},
       {&box_keys(), &outline_keys()}},
      read_line};
  return kKind;
}

}  // namespace panelc
