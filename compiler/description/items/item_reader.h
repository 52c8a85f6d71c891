#pragma once

#include "backends/protocol/backend.h"
#include "compiler/description/idle_keys.h"
#include "compiler/description/items/item_kinds.h"
#include "compiler/description/items/shared_keys.h"
#include "compiler/description/shading/shading_keys.h"

namespace panelc {

/// Turns the entries of `items` into Items: expands components and styles, reads the box, and hands the other
/// keys to the item's kind.
class ItemReader {
 public:
  ItemReader(const Definitions& definitions, const Backend& backend, ExpansionBudget& budget,
             IdleKeys& idle_keys, std::vector<Reference>& styling_keys, Diagnostics& diagnostics)
      : definitions_(definitions),
        backend_(backend),
        budget_(budget),
        idle_keys_(idle_keys),
        styling_keys_(styling_keys),
        diagnostics_(diagnostics) {}

  /// Nothing for an item that has a mistake or is hidden.
  std::optional<Item> read(const Node& entry);
  std::vector<Item> read_list(const Value& list);

  /// For the items that are read from now on.
  void set_in_popup(bool is_in_popup) { is_in_popup_ = is_in_popup; }

  /// A stack, from a list of items, one item, or nothing: a state, or a frame.
  Item read_variant(const Value& value);

  // For the readers of the kinds.
  const Definitions& definitions() const { return definitions_; }
  const Backend& backend() const { return backend_; }
  ExpansionBudget& budget() { return budget_; }
  std::optional<Rgb> color(const Value& value) const { return read_color(value, definitions_); }
  std::optional<Filling> filling(const Value& value) const { return read_filling(value, definitions_); }

  /// Says that a key of the item being read does nothing, in case the item has it.
  void mark_idle(IdleKey key) { idle_.push_back(std::move(key)); }

  /// For a key that chooses a font or a colour.
  void note_styling(const Value& value);

 private:
  void read_copies(const Node::Entry& repeat, std::vector<Item>& items);
  std::optional<Item> read_named(const Node& name, const Node& body);
  std::optional<Item> read_kind(const ItemKind& kind, const Node& name, Node written);
  std::optional<Node> instantiate(const Node& component, const Node& name, const Node& arguments);
  void find_unused_arguments(const Node& component, const Node& name, const Node& arguments);
  void settle_shading(Box& box) const;
  Node with_styles(Node body, int depth = 0);
  void account_for_keys(const ItemKind& kind, const Node& own, const Node& body);

  const Definitions& definitions_;
  const Backend& backend_;
  ExpansionBudget& budget_;
  IdleKeys& idle_keys_;
  std::vector<Reference>& styling_keys_;
  Diagnostics& diagnostics_;
  std::vector<const Item*> lineage_;  ///< The item being read, after those that hold it.
  std::vector<IdleKey> idle_;         ///< Of that item.
  bool is_in_popup_ = false;
  int depth_ = 0;
  int count_ = 0;
};

}  // namespace panelc
