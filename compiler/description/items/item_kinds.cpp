// The keys of each kind of item.
#include "backends/bundle/unit_slot.h"
#include "compiler/description/items/item_reader.h"
#include "compiler/description/names.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

using namespace std::chrono_literals;

// The runtime keeps a byte of RAM for each character.
constexpr int kLongestField = 40;
constexpr int kMostVariants = 1000;

constexpr Named<Align> kTextAligns[] = {
    {"left", Align::kStart}, {"center", Align::kCenter}, {"right", Align::kEnd}};
constexpr Named<Align> kTextValigns[] = {
    {"top", Align::kStart}, {"center", Align::kCenter}, {"bottom", Align::kEnd}};
constexpr Named<Justify> kJustifies[] = {{"start", Justify::kStart},
                                         {"center", Justify::kCenter},
                                         {"end", Justify::kEnd},
                                         {"space-between", Justify::kSpaceBetween},
                                         {"space-around", Justify::kSpaceAround},
                                         {"space-evenly", Justify::kSpaceEvenly}};

std::vector<Point> read_points(const Value& list, size_t fewest, size_t most) {
  std::vector<Point> points;
  for (const Value& point : list.list()) {
    const std::vector<Value> pair = point.list();
    if (pair.size() == 2) {
      points.push_back(
          {pair[0].integer(0, kFarthest).value_or(0), pair[1].integer(0, kFarthest).value_or(0)});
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

void fill_by_default(Box& box) {
  box.width = box.width.value_or(Length{100, true});
  box.height = box.height.value_or(Length{100, true});
}

std::string composed(const Value& value) {
  return compose_accents(value.text().value_or(""));
}

}  // namespace

std::span<const ItemReader::Kind> ItemReader::kind_table() {
  static constexpr Kind kKinds[] = {{"text", &ItemReader::read_text, "value"},
                                    {"image", &ItemReader::read_image, "source"},
                                    {"icon", &ItemReader::read_icon, "source"},
                                    {"rect", &ItemReader::read_shape},
                                    {"circle", &ItemReader::read_shape},
                                    {"triangle", &ItemReader::read_shape},
                                    {"polyline", &ItemReader::read_shape},
                                    {"line", &ItemReader::read_line},
                                    {"qr", &ItemReader::read_qr, "value"},
                                    {"row", &ItemReader::read_group, "items"},
                                    {"column", &ItemReader::read_group, "items"},
                                    {"grid", &ItemReader::read_group},
                                    {"stack", &ItemReader::read_group, "items"},
                                    {"spacer", &ItemReader::read_spacer},
                                    {"screen", &ItemReader::read_screen, "name"},
                                    {"field", &ItemReader::read_field},
                                    {"bar", &ItemReader::read_bar},
                                    {"state", &ItemReader::read_state},
                                    {"touch", &ItemReader::read_touch},
                                    {"animation", &ItemReader::read_animation},
                                    {"marquee", &ItemReader::read_marquee},
                                    {"commands", &ItemReader::read_commands, "value"}};
  return kKinds;
}

Lettering ItemReader::read_lettering(KeyReader& keys) {
  return {
      {keys["font"].text().value_or(""), keys["font"] ? keys["font"].location() : keys.value().location()},
      color(keys["color"]),
      keys["align"].choice(kTextAligns).value_or(Align::kStart),
      keys["valign"].choice(kTextValigns).value_or(Align::kStart)};
}

Wording ItemReader::read_wording(KeyReader& keys) {
  const Value key = keys["key"];
  if (key && keys["value"]) key.error("give 'value' or 'key', not both; remove one");
  const Value text = key ? key : keys.required("value");
  return {{composed(text), text.location()}, static_cast<bool>(key)};
}

void ItemReader::read_group(KeyReader& keys, Item& item) {
  item::Group group;
  if (item.kind != "stack") {
    group.flow = item.kind == "row"      ? item::Group::kRow
                 : item.kind == "column" ? item::Group::kColumn
                                         : item::Group::kGrid;
    group.gap = keys["gap"].integer(0, kFarthest).value_or(0);
    group.align = keys["align"].choice(kAligns).value_or(Align::kStretch);
  }
  if (item.kind == "row" || item.kind == "column")
    group.justify = keys["justify"].choice(kJustifies).value_or(Justify::kStart);
  if (item.kind == "grid") group.columns = keys.required("columns").integer(1, 100).value_or(1);
  item.content = group;
  item.children = read_list(keys["items"]);
}

void ItemReader::read_spacer(KeyReader& keys, Item& item) {
  if (!keys["grow"] && !item.box.width && !item.box.height) item.box.grow = 1;
}

void ItemReader::read_touch(KeyReader& keys, Item& item) {
  item.box.touch = read_part_name(keys.required("name")).name;
  fill_by_default(item.box);
}

void ItemReader::read_screen(KeyReader& keys, Item& item) {
  std::vector<std::string> names;
  for (const auto& entry : definitions_.screens) names.push_back(entry.first);
  const auto index = keys.required("name").one_of(names);
  if (!index) return;
  const Node& screen = definitions_.screens.at(names[*index]);
  budget_.spend(screen, item.where);
  if (!item.box.background)
    item.box.background = color({screen.find("background"), "background", diagnostics_});
  fill_by_default(item.box);
  item.children = read_list({screen.find("items"), "items", diagnostics_});
}

void ItemReader::read_text(KeyReader& keys, Item& item) {
  item.content = item::Text{read_wording(keys),
                            read_lettering(keys),
                            keys["wrap"].boolean().value_or(false),
                            keys["ellipsis"].boolean().value_or(false),
                            keys["line_spacing"].integer(-64, 256).value_or(0),
                            keys["max_lines"].integer(1, 1000).value_or(INT32_MAX)};
}

void ItemReader::read_image(KeyReader& keys, Item& item) {
  // Without a source, which has been reported, the item stays an empty group.
  if (auto source = read_source(keys)) item.content = item::Picture{std::move(source)};
}

void ItemReader::read_icon(KeyReader& keys, Item& item) {
  if (const Value character = keys["char"]) {
    std::string text = composed(character);
    if (const auto code =
            text.size() > 2 ? parse_integer(replace_all(to_lower(text), "u+", "0x")) : std::nullopt) {
      text = encode_utf8(std::u32string(1, static_cast<char32_t>(std::clamp<int64_t>(*code, 1, 0x10FFFF))));
    }
    const Reference font{keys["font"].text().value_or(""),
                         keys["font"] ? keys["font"].location() : item.where};
    item.content = item::Text{{{text, character.location()}},
                              {font, color(keys["color"]), Align::kCenter, Align::kCenter}};
    return;
  }
  keys["font"];
  if (const auto size = keys["size"].integer(1, kFarthest)) item.box.width = item.box.height = Length{*size};
  item::Picture icon{read_source(keys), true, keys["smooth"].boolean().value_or(false), color(keys["color"])};
  if (icon.source) item.content = std::move(icon);
}

void ItemReader::read_shape(KeyReader& keys, Item& item) {
  item::Shape shape{.color = color(keys["color"]),
                    .thickness = keys["thickness"].integer(1, 256).value_or(1)};
  if (item.kind != "polyline") shape.fill = color(keys["fill"]);
  if (item.kind == "circle") {
    shape.form = item::Shape::kCircle;
    if (!item.box.width && !item.box.height) {
      keys.required("radius");
      item.box.width = item.box.height = Length{2 * item.box.radius + 1};
    }
  } else if (item.kind != "rect") {
    const bool triangle = item.kind == "triangle";
    shape.form = triangle ? item::Shape::kTriangle : item::Shape::kPolyline;
    shape.points = read_points(keys.required("points"), triangle ? 3 : 2, triangle ? 3 : 1000);
  }
  item.content = std::move(shape);
}

/// A polyline whose box starts at the nearer of each pair of coordinates.
void ItemReader::read_line(KeyReader& keys, Item& item) {
  if (item.box.x.percent || item.box.y.percent)
    keys.value().error("a line's ends are in pixels; use a 'rect' for a rule in percent");
  const Point from{item.box.x.value, item.box.y.value};
  if (!keys["x2"] && !keys["y2"]) keys.required("x2");
  const Point to{keys["x2"].integer(-kFarthest, kFarthest).value_or(from.x),
                 keys["y2"].integer(-kFarthest, kFarthest).value_or(from.y)};
  const Point origin = Rect::spanning(from, to).origin();
  item.box.x = {origin.x};
  item.box.y = {origin.y};
  item.content = item::Shape{item::Shape::kPolyline,
                             std::nullopt,
                             color(keys["color"]),
                             keys["thickness"].integer(1, 256).value_or(1),
                             {from - origin, to - origin}};
}

void ItemReader::read_qr(KeyReader& keys, Item& item) {
  item.content = item::QrCode{read_wording(keys), keys["level"].one_of({"L", "M", "Q", "H"}).value_or(1),
                              keys["quiet"].integer(0, 8).value_or(2), color(keys["color"]).value_or(kBlack),
                              item.box.background.value_or(kWhite)};
  item.box.background.reset();
}

void ItemReader::read_field(KeyReader& keys, Item& item) {
  item::Field field{read_part_name(keys.required("name")), read_lettering(keys),
                    keys.required("max").integer(1, kLongestField).value_or(1)};
  field.decimals = keys["decimals"].integer(0, 9).value_or(0);
  field.number = keys["type"].one_of({"text", "number"}).value_or(field.decimals > 0) == 1;
  field.chars = decode_utf8(composed(keys["chars"]));
  field.example = composed(keys["example"]);
  field.pattern = keys["value"]
                      .parsed([](const std::string& text) {
                        if (names_in_pattern(text).empty())
                          throw InputError(
                              "a field's 'value' is for per-unit text such as \"{{serial}}\"; use 'example'");
                        return text;
                      })
                      .value_or("");
  item.content = std::move(field);
}

void ItemReader::read_bar(KeyReader& keys, Item& item) {
  constexpr int kLargest = 1'000'000;
  item::Bar bar{read_part_name(keys["name"])};
  bar.min = keys["min"].integer(-kLargest, kLargest - 1).value_or(0);
  bar.max = (bar.min >= 100 ? keys.required("max") : keys["max"])
                .integer(bar.min + 1, kLargest)
                .value_or(std::max(100, bar.min + 1));
  const auto example = keys["example"].integer(bar.min, bar.max);
  bar.value = keys["value"].integer(bar.min, bar.max).value_or(example.value_or(bar.min));
  bar.color = color(keys["color"]);
  bar.track = color(keys["track"]);
  bar.upward = keys["direction"].one_of({"right", "up"}) == 1;
  item.content = std::move(bar);
}

/// A list of items, one item, or nothing.
Item ItemReader::read_variant(const Value& value) {
  Item variant{value.location(), "stack"};
  if (value.node().text == "null" || value.node().text == "~") return variant;
  if (value.is(Node::Kind::kList) || value.is(Node::Kind::kEmpty)) {
    variant.children = read_list(value);
  } else if (auto only = read(value.node())) {
    variant.children.push_back(std::move(*only));
  }
  return variant;
}

void ItemReader::read_state(KeyReader& keys, Item& item) {
  item::Variants variants{read_part_name(keys.required("name"))};
  SymbolTable symbols;
  const Value states = keys.required("states");
  for (const Node::Entry& entry : states.entries()) {
    if (check_name(entry.key.text, "state", entry.key.location, diagnostics_))
      symbols.add(entry.key.text, entry.key.location, diagnostics_);
    variants.labels.push_back(entry.key.text);
    item.children.push_back(read_variant({&entry.value, entry.key.text, diagnostics_}));
  }
  if (states && (item.children.size() < 2 || item.children.size() > 255))
    states.error("a state needs 2 to 255 states; correct them");
  variants.example = keys["example"].one_of(variants.labels).value_or(0);
  item.content = std::move(variants);
}

void ItemReader::read_animation(KeyReader& keys, Item& item) {
  item::Variants variants{
      .name = read_part_name(keys.required("name")), .animated = true, .delay = keys["delay"].duration()};
  const Value frames = keys["frames"];
  if (!frames) {
    if (auto source = read_source(keys)) variants.frames_from = item::Picture{std::move(source)};
  } else if (const int count = count_of(frames.node().items); count < 2 || count > kMostVariants) {
    frames.error(fmt::format(
        "'frames' is a list of 2 to {} items or screens, as in [{{screen: a}}, {{screen: b}}]; correct it",
        kMostVariants));
  } else {
    for (Node frame : frames.node().items) {
      const std::optional<Node> delay = frame.take("delay");
      variants.delays.push_back(Value(delay ? &*delay : nullptr, "delay", diagnostics_)
                                    .duration()
                                    .value_or(variants.delay.value_or(100ms)));
      item.children.push_back(read_variant({&frame, "frames", diagnostics_}));
      if (frame.find("screen")) fill_by_default(item.box);
    }
  }
  item.content = std::move(variants);
}

void ItemReader::read_marquee(KeyReader& keys, Item& item) {
  const bool cells = backend_.device().cells;
  item.content = item::Marquee{read_part_name(keys.required("name")), read_wording(keys),
                               read_lettering(keys), keys["delay"].duration().value_or(cells ? 300ms : 70ms),
                               keys["step"].integer(1, 64).value_or(cells ? 1 : 2)};
  if (!item.box.width && item.box.grow == 0) item.box.width = Length{100, true};
}

void ItemReader::read_commands(KeyReader& keys, Item& item) {
  const Assembler& assembler = backend_.assembler();
  item::DeviceCommands all;
  for (const Value& line : keys.required("value").one_or_more()) {
    line.parsed([&](const std::string& text) {
      const Commands commands = parse_commands(text);
      assembler.assemble(commands);
      for (const Command& command : commands)
        all.commands.push_back(assembler.checked(command, Dialect::kLive));
      return true;
    });
  }
  item.content = std::move(all);
}

}  // namespace panelc
