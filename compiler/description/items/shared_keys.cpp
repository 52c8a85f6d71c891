#include "compiler/description/items/shared_keys.h"

#include "compiler/description/names.h"
#include "compiler/description/shading/shading_keys.h"
#include "core/text/unicode.h"
#include "fonts/shaping/characters.h"

namespace panelc {
namespace {

constexpr Named<Anchor> kAnchors[] = {
    {"top-left", {Align::kStart, Align::kStart}},  {"top", {Align::kCenter, Align::kStart}},
    {"top-right", {Align::kEnd, Align::kStart}},   {"left", {Align::kStart, Align::kCenter}},
    {"center", {Align::kCenter, Align::kCenter}},  {"right", {Align::kEnd, Align::kCenter}},
    {"bottom-left", {Align::kStart, Align::kEnd}}, {"bottom", {Align::kCenter, Align::kEnd}},
    {"bottom-right", {Align::kEnd, Align::kEnd}}};

struct TextAlign {
  Align align;
  bool follows_direction;
};
constexpr Named<TextAlign> kTextAligns[] = {{"left", {Align::kStart, false}},
                                            {"center", {Align::kCenter, false}},
                                            {"right", {Align::kEnd, false}},
                                            {"start", {Align::kStart, true}},
                                            {"end", {Align::kEnd, true}}};
constexpr Named<Align> kTextValigns[] = {
    {"top", Align::kStart}, {"center", Align::kCenter}, {"bottom", Align::kEnd}};

std::optional<Length> read_length(const Value& value) {
  const ValueType& type = value.length_type();
  if (!value.is(Node::Kind::kScalar) || !value.node().text.ends_with('%')) {
    const auto pixels = value.integer(type.min, type.max);
    if (!pixels) return std::nullopt;
    return Length{*pixels};
  }
  const std::string& text = value.node().text;
  const Node number = Node::scalar(text.substr(0, text.size() - 1), value.location());
  const int least = type.min < 0 ? -100 : 0;
  const auto percent = Value(&number, value.name() + " in percent", value.diagnostics()).integer(least, 100);
  if (!percent) return std::nullopt;
  return Length{*percent, true};
}

/// One, two or four numbers, as in CSS.
Edges read_edges(const Value& value) {
  std::vector<int> sides;
  for (const Value& side : value.one_or_more()) sides.push_back(side.integer().value_or(0));
  if (sides.size() == 1 || sides.size() == 2) {
    return {sides.front(), sides.back(), sides.front(), sides.back()};
  }
  if (sides.size() == 4) return {sides[0], sides[1], sides[2], sides[3]};
  if (value) {
    value.error(
        "'padding' takes one number, [vertical, horizontal] or [top, right, bottom, left]; correct it");
  }
  return {};
}

}  // namespace

const KeyTable& box_keys() {
  static const KeyTable kTable{
      "box",
      "Every item has a box, which these keys place, size and fill.",
      {{"style", holds::one_or_more(holds::text()), kOptional,
        "Takes further keys from these entries of `styles`. A later style wins over an earlier one, and the "
        "item's own keys over all. A style may have a `style` too."},
       {"hidden", holds::boolean(), by_default("false"),
        "Leaves the item out, which is useful under `on_device` or with a variable."},
       {"x", holds::length(-kFarthest, kFarthest), kOptional,
        "Moves the box right from where its `anchor`, row, column or grid puts it."},
       {"y", holds::length(-kFarthest, kFarthest), kOptional, "Moves the box down, in the same way."},
       {"width", holds::length(0, kFarthest), worked_out("that of the content"),
        "The width of the box, padding included."},
       {"height", holds::length(0, kFarthest), worked_out("that of the content"),
        "The height of the box, padding included."},
       {"anchor", holds::one_of(kAnchors), by_default("top-left"),
        "Where the box sits on its screen or in its `stack`. Rows, columns and grids place their items "
        "themselves."},
       {"grow", holds::integer(0, 1000), by_default("0"),
        "The item's share of the spare room in a row or column. With 2 it gets twice as much as with 1."},
       {"align_self", holds::one_of(kFlowAligns), worked_out("the parent's `align`"),
        "Where this one item sits across its row or column, or in its cell of a grid."},
       {"padding", holds::one_or_more(holds::integer(0, kFarthest)), kOptional,
        "Room between the box's edge and its content: one number, `[vertical, horizontal]` or `[top, right, "
        "bottom, left]`."},
       {"background", filling_type(), kOptional, "Fills the box before the content is drawn."},
       {"border", border_type(), kOptional,
        "A line just inside the box's edge, with the `padding` within it. On a shape that has no `color`, "
        "`background` or `padding`, it follows the shape."},
       {"radius", holds::integer(0, kFarthest), by_default("0"),
        "Rounds the corners of the background, the border and a `rect`, and in edition 2 of a `bar`. It "
        "sizes a `circle` that has no "
        "width or height."},
       {"opacity", opacity_type(), by_default("1"),
        "How much the item, with all that it holds, hides of what lies beneath: such as `0.4` or `40%`."},
       {"smooth", holds::boolean(), worked_out("as the item around it, the font or `settings` say"),
        "Gives its letters, curves and slopes [smooth edges](smooth.md), and those of all that it holds."},
       {"touch", holds::name(), kOptional,
        "Makes the box a touch area of this name, which the generated hit test reports."}}};
  return kTable;
}

Box read_box(KeyReader& keys, const Definitions& definitions) {
  Box box;
  box.x = read_length(keys["x"]).value_or(Length{});
  box.y = read_length(keys["y"]).value_or(Length{});
  box.width = read_length(keys["width"]);
  box.height = read_length(keys["height"]);
  box.anchor = keys.choice("anchor", kAnchors);
  box.grow = keys.integer("grow");
  box.align_self = keys["align_self"].choice(kFlowAligns);
  box.padding = read_edges(keys["padding"]);
  box.background = read_filling(keys["background"], definitions);
  box.border = read_border(keys["border"], definitions);
  box.alpha = read_opacity(keys["opacity"]);
  box.smooth = keys["smooth"].boolean();
  box.radius = keys.integer("radius");
  box.touch = read_widget_name(keys["touch"]).name;
  return box;
}

void fill_parent_by_default(Box& box) {
  box.width = box.width.value_or(Length{100, true});
  box.height = box.height.value_or(Length{100, true});
}

const KeyTable& wording_keys() {
  static const KeyTable kTable{
      "wording",
      "The words of a text. Give one of the two.",
      {{"value", holds::text(), kOptional, "The words themselves, the same in every language."},
       {"key", holds::text(), kOptional, "The row of `translations` that has the words in each language."}}};
  return kTable;
}

Wording read_wording(KeyReader& keys) {
  const Value key = keys["key"];
  if (key && keys["value"]) key.error("give 'value' or 'key', not both; remove one");
  if (key) return {{read_composed(key), key.location()}, true};
  const Value words = keys.required("value");
  return {{compose_accents(with_plain_line_ends(words.text().value_or(""))), words.location()}};
}

const KeyTable& lettering_keys() {
  static const KeyTable kTable{
      "lettering",
      "How a text looks. A character display has one font and one colour.",
      {{"font", holds::text(), worked_out("the first of `fonts`, or else the module's own small font"),
        "An entry of `fonts`."},
       {"color", holds::color(), worked_out("black or white, to suit what is behind"),
        "The colour of the letters."},
       {"align", holds::one_of(kTextAligns), by_default("start"),
        "Where each line sits across the box. `start` is the left and `end` the right, unless the text or "
        "the layout [runs from the right](text.md#right-to-left)."},
       {"valign", holds::one_of(kTextValigns), by_default("top"),
        "Where the text sits in a box that is taller."}}};
  return kTable;
}

Lettering read_lettering(KeyReader& keys, const Definitions& definitions) {
  const Value font = keys["font"];
  Lettering lettering{.font = {font.text().value_or(""), font ? font.location() : keys.value().location()}};
  read_alignment(keys, lettering);
  lettering.color = read_color(keys["color"], definitions);
  lettering.valign = keys.choice("valign", kTextValigns);
  return lettering;
}

void read_alignment(KeyReader& keys, Lettering& lettering) {
  const TextAlign across = keys.choice("align", kTextAligns);
  lettering.align = across.align;
  lettering.follows_direction = across.follows_direction;
}

const KeyTable& source_keys() {
  static const KeyTable kTable{
      "picture",
      "Which picture an item shows. Give one of the two.",
      {{"source", holds::text(), kOptional, "An entry of `images`."},
       {"file", holds::path(), kOptional, "A picture's file, where the defaults of `images` will do."}}};
  return kTable;
}

std::shared_ptr<const ImageSource> read_source(KeyReader& keys, const Definitions& definitions) {
  if (const Value file = keys["file"]) {
    if (keys["source"]) file.error("give 'source' or 'file', not both; remove one");
    return file.text() ? read_image_source(file, definitions) : nullptr;
  }
  const Value source = keys.required("source");
  const auto name = source.text();
  if (!name) return nullptr;
  if (const auto image = definitions.images.find(*name); image != definitions.images.end()) {
    return image->second;
  }
  const bool can_suggest = !definitions.images.empty() && !Path(*name).has_extension();
  source.error(fmt::format("unknown image '{}'; {}", *name,
                           can_suggest ? suggest(*name, names_defined(definitions.images))
                                       : "define it under 'images', or give its 'file' here"));
  return nullptr;
}

Reference read_widget_name(const Value& value) {
  const auto name = value.text();
  if (name) check_name(*name, "part", value.location(), value.diagnostics());
  return {name.value_or(""), value.location()};
}

std::string read_composed(const Value& value) {
  return compose_accents(without_invisibles(value.text().value_or("")));
}

}  // namespace panelc
