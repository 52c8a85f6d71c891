#include "compiler/description/items/item_reader.h"

namespace panelc {
namespace {

constexpr int kDeepestItem = 48;
constexpr int kMostItems = 200'000;

void report_malformed_item(const Node& entry, Diagnostics& diagnostics) {
  if (entry.entries.empty()) {
    diagnostics.error(entry.location,
                      "this is not an item; write its kind and its keys, as in '- text: {value: Hi}'");
    return;
  }
  const Node& extra = entry.entries[1].key;
  diagnostics.error(
      extra.location,
      fmt::format(
          "'{}' stands beside '{}' and not within it; indent it further, or start a new item with '- '",
          extra.text, entry.entries[0].key.text));
}

}  // namespace

std::vector<Item> ItemReader::read_list(const Value& list) {
  std::vector<Item> items;
  for (const Value& entry : list.list()) {
    if (auto item = read(entry.node())) items.push_back(std::move(*item));
  }
  return items;
}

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

std::optional<Item> ItemReader::read(const Node& entry) {
  if (++count_ > kMostItems) {
    throw InputError(entry.location, "there are more than {} items; split the description", kMostItems);
  }
  if (depth_ >= kDeepestItem) {
    throw InputError(entry.location,
                     "items are nested more than {} deep; does a component or a screen use itself?",
                     kDeepestItem);
  }
  std::optional<Item> item;
  ++depth_;
  if (entry.kind == Node::Kind::kScalar) {
    item = read_named(entry, Node{.location = entry.location});
  } else if (entry.entries.size() == 1) {
    item = read_named(entry.entries[0].key, entry.entries[0].value);
  } else {
    report_malformed_item(entry, diagnostics_);
  }
  --depth_;
  return item;
}

std::optional<Item> ItemReader::read_named(const Node& name, const Node& body) {
  if (const ItemKind* const kind = find_item_kind(name.text)) return read_kind(*kind, name, body);
  if (const auto component = definitions_.components.find(name.text);
      component != definitions_.components.end()) {
    const std::optional<Node> instance = instantiate(component->second, name, body);
    return instance ? read(*instance) : std::nullopt;
  }
  std::vector<std::string> known = item_kind_names();
  std::ranges::copy(names_defined(definitions_.components), std::back_inserter(known));
  diagnostics_.error(name.location,
                     fmt::format("unknown item '{}'; {}", name.text, suggest(name.text, known)));
  return std::nullopt;
}

std::optional<Item> ItemReader::read_kind(const ItemKind& kind, const Node& name, Node body) {
  if (!kind.shorthand.empty() && (body.kind == Node::Kind::kScalar || body.kind == Node::Kind::kList)) {
    Node map = Node::map(body.location);
    map.set(std::string(kind.shorthand), std::move(body));
    body = std::move(map);
  }
  body = with_styles(std::move(body));
  KeyReader keys({&body, name.text, diagnostics_}, kind.keys);
  keys.accept("style");
  if (keys.boolean("hidden")) return std::nullopt;
  Item item{name.location, name.text, read_box(keys, definitions_)};
  kind.read(*this, keys, item);
  // A group outlives a child's mistake, so that the other children are still checked.
  if (!keys.finish() && item.children.empty()) return std::nullopt;
  return item;
}

/// Arguments that are not parameters, such as x or grow, go to the component's own item.
std::optional<Node> ItemReader::instantiate(const Node& component, const Node& name, const Node& arguments) {
  const int errors_before = diagnostics_.error_count();
  budget_.spend(component, name.location);
  Node copy = component;
  mark_use(copy, std::make_shared<Location>(name.location));
  Node given = arguments;
  Value(&given, name.text, diagnostics_).require_map();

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
  if (diagnostics_.error_count() > errors_before) return std::nullopt;
  return item;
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
                             definitions_.styles.empty()
                                 ? "define it under 'styles'"
                                 : suggest(text, names_defined(definitions_.styles))));
    }
  }
  return merged(std::move(styled), body);
}

}  // namespace panelc
