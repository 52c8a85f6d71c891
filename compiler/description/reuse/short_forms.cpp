#include "compiler/description/reuse/short_forms.h"

namespace panelc {
namespace {

// Each says what an item shows in another way than its short form does, and so takes its place.
constexpr std::string_view kRivalsOfShortForms[] = {"key", "file", "char"};

Node under_key(std::string_view key, Node value) {
  if (value.kind != Node::Kind::kScalar && value.kind != Node::Kind::kList) return value;
  Node map = Node::map(value.location);
  map.set(std::string(key), std::move(value));
  return map;
}

/// A state or a variable may be called "row" too, which the keys tell apart.
bool adds_to(const ItemKind& kind, const Node& keys) {
  return std::ranges::all_of(keys.entries, [&](const Node::Entry& entry) {
    return kind.keys.find(entry.key.text) && std::ranges::count(kRivalsOfShortForms, entry.key.text) == 0;
  });
}

void write_out_images(Node& images, const Node& above) {
  for (Node::Entry& image : images.entries) {
    if (above.find(image.key.text)) image.value = under_key("file", std::move(image.value));
  }
}

void write_out(Node& below, const Node& above) {
  for (Node::Entry& entry : below.entries) {
    const Node* const later = above.find(entry.key.text);
    if (!later || later->kind != Node::Kind::kMap) continue;
    const ItemKind* const kind = find_item_kind(entry.key.text);
    if (kind && adds_to(*kind, *later)) entry.value = long_form(*kind, std::move(entry.value));
    if (entry.key.text == "images") write_out_images(entry.value, *later);
    write_out(entry.value, *later);
  }
}

}  // namespace

Node long_form(const ItemKind& kind, Node body) {
  if (kind.shorthand.empty()) return body;
  return under_key(kind.shorthand, std::move(body));
}

Node merged_over_short_forms(Node below, const Node& above) {
  write_out(below, above);
  return merged(std::move(below), above);
}

}  // namespace panelc
