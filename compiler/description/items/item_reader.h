#pragma once

#include "backends/protocol/backend.h"
#include "compiler/description/items/item_kinds.h"
#include "compiler/description/items/shared_keys.h"

namespace panelc {

/// Turns the entries of `items` into Items: expands components and styles, reads the box, and hands the other
/// keys to the item's kind.
class ItemReader {
 public:
  ItemReader(const Definitions& definitions, const Backend& backend, ExpansionBudget& budget,
             Diagnostics& diagnostics)
      : definitions_(definitions), backend_(backend), budget_(budget), diagnostics_(diagnostics) {}

  /// Nothing for an item that has a mistake or is hidden.
  std::optional<Item> read(const Node& entry);
  std::vector<Item> read_list(const Value& list);

  /// A stack, from a list of items, one item, or nothing: a state, or a frame.
  Item read_variant(const Value& value);

  // For the readers of the kinds.
  const Definitions& definitions() const { return definitions_; }
  const Backend& backend() const { return backend_; }
  ExpansionBudget& budget() { return budget_; }
  std::optional<Rgb> color(const Value& value) const { return read_color(value, definitions_); }

 private:
  std::optional<Item> read_named(const Node& name, const Node& body);
  std::optional<Item> read_kind(const ItemKind& kind, const Node& name, Node body);
  std::optional<Node> instantiate(const Node& component, const Node& name, const Node& arguments);
  Node with_styles(Node body);

  const Definitions& definitions_;
  const Backend& backend_;
  ExpansionBudget& budget_;
  Diagnostics& diagnostics_;
  int depth_ = 0;
  int count_ = 0;
};

}  // namespace panelc
