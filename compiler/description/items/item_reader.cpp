#include "compiler/description/items/item_reader.h"

#include <utility>

#include "compiler/description/items/idle_box_keys.h"
#include "compiler/description/reuse/short_forms.h"
#include "compiler/description/reuse/variables.h"
#include "compiler/description/shading/idle_shading.h"

namespace panelc {
namespace {

constexpr int kDeepestItem = 48;
constexpr int kDeepestStyle = 16;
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

/// Gives a component's item the keys that stand beside its parameters where it is used.
Node with_further_keys(Node item, const Node& keys) {
  if (item.kind == Node::Kind::kScalar) {
    const Location where = item.location;
    item = {.kind = Node::Kind::kMap, .location = where, .entries = {{item, Node{.location = where}}}};
  }
  if (item.entries.size() != 1) return item;
  const Node::Entry own = item.entries[0];
  item = merged_over_short_forms(std::move(item), {.kind = Node::Kind::kMap, .entries = {{own.key, keys}}});
  item.entries[0].value.location = own.value.location;
  return item;
}

/// Whether a key of this item is one that a display with one font and one colour passes over. A shape's
/// colours still say whether its cells are on or off.
bool is_styling(const Key& key, const Item& item) {
  if (key.name == "font" || key.name == "radius" || key.name == "background") return true;
  return key.type.kind == ValueType::kColor && !std::holds_alternative<item::Shape>(item.content);
}

}  // namespace

std::vector<Item> ItemReader::read_list(const Value& list) {
  std::vector<Item> items;
  for (const Value& entry : list.list()) {
    if (is_repeat(entry.node()) && !definitions_.components.contains("repeat")) {
      read_copies(entry.node().entries[0], items);
    } else if (auto item = read(entry.node())) {
      items.push_back(std::move(*item));
    }
  }
  return items;
}

/// substitute() has put the list of the copies in the place of `item`.
void ItemReader::read_copies(const Node::Entry& repeat, std::vector<Item>& items) {
  KeyReader keys({&repeat.value, repeat.key.text, diagnostics_}, repeat_kind().keys);
  const bool has_count = keys["count"].integer().has_value();
  const size_t values = keys["each"].list().size();
  const Value copies = keys["item"];
  if (!keys.finish()) return;
  if (has_count == (values > 0) || values > kMostCopies) {
    diagnostics_.error(
        repeat.key.location,
        fmt::format("give a repeat either a 'count' or from 1 to {} values in 'each'", kMostCopies));
    return;
  }
  const int count = count_of(copies.node().items);
  for (Item& copy : read_list(copies)) {
    copy.copies = std::max(copy.copies, count);
    items.push_back(std::move(copy));
  }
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
  const auto component = definitions_.components.find(name.text);
  if (component != definitions_.components.end() && !is_reserved_item_name(name.text)) {
    const std::optional<Node> instance = instantiate(component->second, name, body);
    return instance ? read(*instance) : std::nullopt;
  }
  if (name.text == repeat_kind().keys.name) {
    diagnostics_.error(
        name.location,
        "a repeat stands for several items, so it must be in a list; put it in a row or a stack");
    return std::nullopt;
  }
  if (const ItemKind* const kind = find_item_kind(name.text)) return read_kind(*kind, name, body);
  std::vector<std::string> known = item_kind_names();
  std::ranges::copy(names_defined(definitions_.components), std::back_inserter(known));
  diagnostics_.error(name.location,
                     fmt::format("unknown item '{}'; {}", name.text, suggest(name.text, known)));
  return std::nullopt;
}

std::optional<Item> ItemReader::read_kind(const ItemKind& kind, const Node& name, Node written) {
  const Node own = long_form(kind, std::move(written));
  const std::optional<Node> styled = own.find("style") ? std::optional(with_styles(own)) : std::nullopt;
  const Node& body = styled ? *styled : own;
  KeyReader keys({&body, name.text, diagnostics_}, kind.keys);
  keys.accept("style");
  if (keys.boolean("hidden")) return std::nullopt;
  Item item{name.location, name.text, read_box(keys, definitions_)};
  settle_shading(item.box);

  std::vector<IdleKey> idle_of_parent = std::exchange(idle_, {});
  lineage_.push_back(&item);
  kind.read(*this, keys, item);
  const bool is_good = keys.finish();
  if (is_good) account_for_keys(kind, own, body);
  lineage_.pop_back();
  idle_ = std::move(idle_of_parent);

  // A group outlives a child's mistake, so that the other children are still checked.
  if (!is_good && item.children.empty()) return std::nullopt;
  return item;
}

void ItemReader::settle_shading(Box& box) const {
  if (!box.smooth && !lineage_.empty()) box.smooth = lineage_.back()->box.smooth;
  if (backend_.device().cells) box.border.reset();
  if (!box.border) return;
  Edges& padding = box.padding;
  for (int* const side : {&padding.top, &padding.right, &padding.bottom, &padding.left}) {
    *side += box.border->width;
  }
}

/// `body` is `own` with the keys of its styles.
void ItemReader::account_for_keys(const ItemKind& kind, const Node& own, const Node& body) {
  const Item& item = *lineage_.back();
  find_idle_box_keys(lineage_, idle_);
  find_idle_shading(item, backend_.device(), idle_);
  for (const Node::Entry& entry : body.entries) {
    const Key* const key = kind.keys.find(entry.key.text);
    const bool blanks_cells = is_in_popup_ && entry.key.text == "background";
    if (key && is_styling(*key, item) && !blanks_cells)
      note_styling({&entry.value, entry.key.text, diagnostics_});
    // Who wrote a style or a component could not know every place where it would be used.
    IdleKey* const idle = find_named(idle_, entry.key.text);
    if (idle && (!own.find(entry.key.text) || entry.key.location.via)) idle->severity = Severity::kNote;
  }
  idle_keys_.add(body, kind.keys, idle_);
}

void ItemReader::note_styling(const Value& value) {
  if (value && !find_named(styling_keys_, value.name())) {
    styling_keys_.push_back({value.name(), value.location()});
  }
}

void ItemReader::find_unused_arguments(const Node& component, const Node& name, const Node& arguments) {
  const Node* const parameters = component.find("params");
  if (!parameters) return;
  const VariableNames used = variables_in(*component.find("item"));
  for (const Node::Entry& argument : arguments.entries) {
    const std::string& key = argument.key.text;
    if (!parameters->find(key) || used.contains(key)) continue;
    idle_keys_.add_one(
        argument, Severity::kNote,
        fmt::format("since the component '{}' never uses it; write ${{{}}} in its 'item'", name.text, key));
  }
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
  find_unused_arguments(component, name, arguments);
  Node item = *copy.take("item");
  substitute(item, variables, budget_, diagnostics_);
  if (!given.entries.empty()) item = with_further_keys(std::move(item), given);
  if (diagnostics_.error_count() > errors_before) return std::nullopt;
  return item;
}

Node ItemReader::with_styles(Node body, int depth) {
  const std::optional<Node> names = body.take("style");
  if (!names) return body;
  if (depth > kDeepestStyle) {
    throw InputError(names->location, "styles are nested more than {} deep; does this one use itself?",
                     kDeepestStyle);
  }
  Node styled = Node::map();
  for (const Value& name : Value(&*names, "style", diagnostics_).one_or_more()) {
    const std::string text = name.text().value_or("");
    if (const auto style = definitions_.styles.find(text); style != definitions_.styles.end()) {
      budget_.spend(style->second, name.location());
      styled = merged(std::move(styled), with_styles(style->second, depth + 1));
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
