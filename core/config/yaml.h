// YAML files as a tree that remembers where each value stands.
//
// Descriptions and device files are written by hand, so every message about one must point at a line and
// column. And YAML's own typing does harm there: it makes `no` false and `007` seven. So libyaml only parses,
// and the tree holds text and places. A KeyReader gives each value its type.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/base/diagnostics.h"

namespace panelc {

/// A YAML value and where it stands. Scalars stay text until a reader asks for a type, so `no` and `007`
/// mean what they say.
struct Node {
  enum class Kind { kEmpty, kScalar, kList, kMap };
  struct Entry;

  Kind kind = Kind::kEmpty;
  Location location;
  std::string text;
  std::vector<Node> items;
  std::vector<Entry> entries;   ///< In the file's order.
  bool cut_by_comment = false;  ///< As in "Room #4", where the rest was probably meant as text.

  static Node scalar(std::string text, Location location);
  static Node map(Location location = {});

  /// The value of a map's key, or null.
  const Node* find(std::string_view key) const;

  /// Adds a key to a map, or replaces its value.
  void set(const std::string& key, Node value);

  /// Removes a key from a map, and returns its value.
  std::optional<Node> take(std::string_view key);
};

struct Node::Entry {
  Node key;
  Node value;
};

/// Reads one document, with aliases and `<<` expanded. Throws InputError for bad syntax, a repeated key,
/// a second document, and nesting or expansion past the limits.
Node parse_yaml(const std::shared_ptr<const Source>& source);

/// Lays the keys of one map over another's. Maps within are merged too; any other value replaces.
Node merged(Node below, const Node& above);

/// Writes text that parse_yaml() reads back to the same tree.
std::string to_yaml(const Node& node);

}  // namespace panelc
