#include "core/config/yaml.h"

#include <algorithm>
#include <map>
#include <utility>

#include "core/text/strings.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

std::string double_quoted(std::string_view text) {
  std::string result = "\"";
  for (const char32_t c : decode_utf8(text)) {
    const bool plain = c >= 0x20 && c < 0x7F && c != '"' && c != '\\';
    result +=
        plain ? std::string(1, static_cast<char>(c)) : fmt::format("\\U{:08X}", static_cast<uint32_t>(c));
  }
  return result + '"';
}

}  // namespace

Node Node::scalar(std::string text, Location location) {
  return {Kind::kScalar, std::move(location), std::move(text)};
}

Node Node::map(Location location) {
  return {Kind::kMap, std::move(location)};
}

const Node* Node::find(std::string_view key) const {
  for (const Entry& entry : entries) {
    if (entry.key.text == key) return &entry.value;
  }
  return nullptr;
}

void Node::set(const std::string& key, Node value) {
  auto entry = std::ranges::find_if(entries, [&](const Entry& other) { return other.key.text == key; });
  if (entry == entries.end()) entry = entries.insert(entry, {scalar(key, value.location), {}});
  entry->value = std::move(value);
}

std::optional<Node> Node::take(std::string_view key) {
  const auto entry = std::ranges::find_if(entries, [&](const Entry& other) { return other.key.text == key; });
  if (entry == entries.end()) return std::nullopt;
  Node value = std::move(entry->value);
  entries.erase(entry);
  return value;
}

Node merged(Node below, const Node& above) {
  if (below.kind != Node::Kind::kMap || above.kind != Node::Kind::kMap) return above;
  std::map<std::string, size_t> places;
  for (size_t i = 0; i < below.entries.size(); ++i) places[below.entries[i].key.text] = i;
  for (const Node::Entry& entry : above.entries) {
    const auto place = places.find(entry.key.text);
    if (place == places.end()) {
      below.entries.push_back(entry);
    } else {
      Node::Entry& earlier = below.entries[place->second];
      earlier = {entry.key, merged(std::move(earlier.value), entry.value)};
    }
  }
  if (above.location.line > 0) below.location = above.location;
  return below;
}

std::string to_yaml(const Node& node) {
  if (node.kind == Node::Kind::kEmpty) return "";
  if (node.kind == Node::Kind::kScalar) return double_quoted(node.text);
  std::vector<std::string> members;
  for (const Node& item : node.items) members.push_back(to_yaml(item));
  for (const Node::Entry& entry : node.entries) {
    members.push_back(to_yaml(entry.key) + ": " + to_yaml(entry.value));
  }
  return node.kind == Node::Kind::kList ? fmt::format("[{}]", join(members, ", "))
                                        : fmt::format("{{{}}}", join(members, ", "));
}

}  // namespace panelc
