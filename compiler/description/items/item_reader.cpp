// From an entry of `items` to the reader of its kind: components, styles, and the keys that all items share.
#include "compiler/description/items/item_reader.h"

#include "compiler/description/names.h"

namespace panelc {
namespace {

constexpr int kDeepestItem = 48;
constexpr int kMostItems = 200'000;

constexpr Named<Anchor> kAnchors[] = {
    {"top-left", {Align::kStart, Align::kStart}},  {"top", {Align::kCenter, Align::kStart}},
    {"top-right", {Align::kEnd, Align::kStart}},   {"left", {Align::kStart, Align::kCenter}},
    {"center", {Align::kCenter, Align::kCenter}},  {"right", {Align::kEnd, Align::kCenter}},
    {"bottom-left", {Align::kStart, Align::kEnd}}, {"bottom", {Align::kCenter, Align::kEnd}},
    {"bottom-right", {Align::kEnd, Align::kEnd}}};

std::optional<Length> read_length(const Value& value, int min) {
  if (!value.is(Node::Kind::kScalar) || !value.node().text.ends_with('%')) {
    const auto pixels = value.integer(min, kFarthest);
    return pixels ? std::optional(Length{*pixels}) : std::nullopt;
  }
  const Node number =
      Node::scalar(value.node().text.substr(0, value.node().text.size() - 1), value.location());
  const auto percent =
      Value(&number, value.name() + " in percent", value.diagnostics()).integer(min < 0 ? -100 : 0, 100);
  return percent ? std::optional(Length{*percent, true}) : std::nullopt;
}

/// One, two or four numbers, as in CSS.
Edges read_edges(const Value& value) {
  std::vector<int> n;
  for (const Value& side : value.one_or_more()) n.push_back(side.integer(0, kFarthest).value_or(0));
  if (n.size() == 1 || n.size() == 2) return {n.front(), n.back(), n.front(), n.back()};
  if (n.size() == 4) return {n[0], n[1], n[2], n[3]};
  if (value)
    value.error(
        "'padding' takes one number, [vertical, horizontal] or [top, right, bottom, left]; correct it");
  return {};
}

template <typename Map>
std::vector<std::string> keys_of(const Map& map) {
  std::vector<std::string> keys;
  for (const auto& entry : map) keys.push_back(entry.first);
  return keys;
}

}  // namespace

std::optional<Rgb> read_color(const Value& value, const Definitions& definitions) {
  return value.parsed([&](const std::string& text) {
    if (const auto named = definitions.colors.find(text); named != definitions.colors.end())
      return named->second;
    try {
      return parse_color(text);
    } catch (const Error&) {
      const auto near = closest_match(text, keys_of(definitions.colors));
      if (!near) throw;
      throw InputError("unknown colour '{}'; did you mean '{}'?", text, *near);
    }
  });
}

std::shared_ptr<const ImageSource> read_image_source(const Value& value, const Definitions& definitions) {
  if (value.is(Node::Kind::kScalar))
    return std::make_shared<ImageSource>(ImageSource{value.location(), *value.path()});
  // The converter's options know nothing of named colours.
  Node node = value.node();
  if (const Node* const background = node.find("background");
      background && definitions.colors.contains(background->text)) {
    node.set("background",
             Node::scalar(to_string(definitions.colors.at(background->text)), background->location));
  }
  KeyReader keys({&node, value.name(), value.diagnostics()});
  const Value file = keys.required("file");
  ImageSource source{file.location(), file.path().value_or(""), read_picture_options(keys),
                     keys["max_bytes"].integer(32, 1 << 24)};
  for (const std::string_view key : {"byte_order", "bit_order", "channel_order"}) {
    if (keys[key] && !source.options.from) {
      value.diagnostics().warn(
          keys[key].location(), "unused-key",
          fmt::format("on a screen the device sets the order, so '{}' applies only with 'from'", key));
    }
  }
  return keys.finish() ? std::make_shared<ImageSource>(std::move(source)) : nullptr;
}

std::vector<std::string> ItemReader::kinds() {
  return names_in(kind_table());
}

std::vector<Item> ItemReader::read_list(const Value& list) {
  std::vector<Item> items;
  for (const Value& entry : list.list()) {
    if (auto item = read(entry.node())) items.push_back(std::move(*item));
  }
  return items;
}

std::optional<Item> ItemReader::read(const Node& entry) {
  if (++count_ > kMostItems)
    throw InputError(entry.location, "there are more than {} items; split the description", kMostItems);
  if (depth_ >= kDeepestItem) {
    throw InputError(entry.location,
                     "items are nested more than {} deep; does a component or a screen use itself?",
                     kDeepestItem);
  }
  const bool bare = entry.kind == Node::Kind::kScalar;
  if (!bare && entry.entries.size() != 1) {
    const bool extra = entry.entries.size() > 1;
    diagnostics_.error(
        extra ? entry.entries[1].key.location : entry.location,
        extra
            ? fmt::format("'{}' stands beside '{}' and not within it; indent it further, or start a new item "
                          "with '- '",
                          entry.entries[1].key.text, entry.entries[0].key.text)
            : "this is not an item; write its kind and its keys, as in '- text: {value: Hi}'");
    return std::nullopt;
  }
  const Node& name = bare ? entry : entry.entries[0].key;
  const Node body = bare ? Node{.location = entry.location} : entry.entries[0].value;

  ++depth_;
  std::optional<Item> item;
  const std::span<const Kind> table = kind_table();
  if (const Kind* const kind = find_named(table, name.text)) {
    item = read_kind(*kind, name, body);
  } else if (const auto component = definitions_.components.find(name.text);
             component != definitions_.components.end()) {
    if (const auto instance = instantiate(component->second, name, body)) item = read(*instance);
  } else {
    std::vector<std::string> known = kinds();
    std::ranges::copy(keys_of(definitions_.components), std::back_inserter(known));
    diagnostics_.error(name.location,
                       fmt::format("unknown item '{}'; {}", name.text, suggest(name.text, known)));
  }
  --depth_;
  return item;
}

std::optional<Item> ItemReader::read_kind(const Kind& kind, const Node& name, Node body) {
  if (!kind.shorthand.empty() && (body.kind == Node::Kind::kScalar || body.kind == Node::Kind::kList)) {
    Node map = Node::map(body.location);
    map.set(std::string(kind.shorthand), std::move(body));
    body = std::move(map);
  }
  body = with_styles(std::move(body));
  KeyReader keys({&body, name.text, diagnostics_});
  keys["style"];
  if (keys["hidden"].boolean().value_or(false)) return std::nullopt;
  Item item{name.location, name.text};
  read_box(keys, item);
  (this->*kind.read)(keys, item);
  // A group outlives a child's mistake, so that the other children are still checked.
  return keys.finish() || !item.children.empty() ? std::optional(std::move(item)) : std::nullopt;
}

/// Arguments that are not parameters, such as x or grow, go to the component's own item.
std::optional<Node> ItemReader::instantiate(const Node& component, const Node& name, const Node& arguments) {
  const int errors_before = diagnostics_.error_count();
  budget_.spend(component, name.location);
  Node copy = component;
  mark_use(copy, std::make_shared<Location>(name.location));
  Node given = arguments;
  Value(&given, name.text, diagnostics_).entries();

  Variables variables = definitions_.variables;
  const Value parameters(copy.find("params"), "params", diagnostics_);
  for (const Node::Entry& parameter : parameters.entries()) {
    const std::string& key = parameter.key.text;
    if (auto argument = given.take(key)) {
      variables[key] = std::move(*argument);
    } else if (parameter.value.kind == Node::Kind::kEmpty) {
      diagnostics_.error(name.location, fmt::format("'{}' needs '{}'; add it", name.text, key));
    } else {
      substitute(variables[key] = parameter.value, definitions_.variables, budget_, diagnostics_);
    }
  }
  if (diagnostics_.error_count() > errors_before) return std::nullopt;
  Node item = *copy.take("item");
  substitute(item, variables, budget_, diagnostics_);
  if (item.entries.size() == 1 && !given.entries.empty()) {
    Node& body = item.entries[0].value;
    const Location where = body.location;
    body = merged(std::move(body), given);
    body.location = where;
  }
  return diagnostics_.error_count() > errors_before ? std::nullopt : std::optional(std::move(item));
}

Node ItemReader::with_styles(Node body) {
  const std::optional<Node> names = body.take("style");
  if (!names) return body;
  Node styled = Node::map();
  for (const Value& name : Value(&*names, "style", diagnostics_).one_or_more()) {
    const std::string text = name.text().value_or("");
    if (const auto style = definitions_.styles.find(text); style != definitions_.styles.end()) {
      budget_.spend(style->second, name.location());
      styled = merged(std::move(styled), style->second);
    } else {
      name.error(fmt::format("unknown style '{}'; {}", text,
                             definitions_.styles.empty() ? "define it under 'styles'"
                                                         : suggest(text, keys_of(definitions_.styles))));
    }
  }
  return merged(std::move(styled), body);
}

void ItemReader::read_box(KeyReader& keys, Item& item) {
  Box& box = item.box;
  box.x = read_length(keys["x"], -kFarthest).value_or(Length{});
  box.y = read_length(keys["y"], -kFarthest).value_or(Length{});
  box.width = read_length(keys["width"], 0);
  box.height = read_length(keys["height"], 0);
  box.anchor = keys["anchor"].choice(kAnchors).value_or(Anchor{});
  box.grow = keys["grow"].integer(0, 1000).value_or(0);
  box.align_self = keys["align_self"].choice(kAligns);
  box.padding = read_edges(keys["padding"]);
  box.background = color(keys["background"]);
  box.radius = keys["radius"].integer(0, kFarthest).value_or(0);
  if (keys["touch"]) box.touch = read_part_name(keys["touch"]).name;
}

Reference ItemReader::read_part_name(const Value& value) {
  const auto name = value.text();
  if (name) check_name(*name, "part", value.location(), diagnostics_);
  return {name.value_or(""), value.location()};
}

std::shared_ptr<const ImageSource> ItemReader::read_source(KeyReader& keys) {
  if (keys["file"] && keys["source"]) keys["file"].error("give 'source' or 'file', not both; remove one");
  if (keys["file"]) return keys["file"].text() ? read_image_source(keys["file"], definitions_) : nullptr;
  const Value source = keys.required("source");
  const auto name = source.text();
  if (!name) return nullptr;
  if (const auto image = definitions_.images.find(*name); image != definitions_.images.end())
    return image->second;
  source.error(fmt::format("unknown image '{}'; {}", *name,
                           definitions_.images.empty() || Path(*name).has_extension()
                               ? "define it under 'images', or give its 'file' here"
                               : suggest(*name, keys_of(definitions_.images))));
  return nullptr;
}

}  // namespace panelc
