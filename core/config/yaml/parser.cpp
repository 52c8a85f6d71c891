// Builds the tree of yaml.h from libyaml's events: a scalar, the start or end of a list or map, an alias.
//
// An alias (*name) is replaced by a copy of the value that has the anchor (&name), so no later code meets
// one. Ten lines of aliases to aliases can stand for a billion values. So the parser keeps account of the
// tree's weight and depth as if all were copied, and refuses the file before it is.
#include <yaml.h>

#include <algorithm>
#include <map>
#include <utility>

#include "core/config/yaml.h"
#include "core/config/yaml/slips.h"
#include "core/text/strings.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

// Code that walks the tree recurses, so this bounds the stack.
constexpr int kDeepestNesting = 64;
// A tree's weight is its nodes, and one more for each so many bytes of text. The limit is about 300 MB.
constexpr size_t kTextPerNode = 128;
constexpr size_t kLargestTree = 2'000'000;

std::string text_of(const yaml_char_t* text) {
  return text ? reinterpret_cast<const char*>(text) : "";
}

/// Values are read by what their key needs, so the tags of the plain types can be ignored.
bool changes_nothing(const std::string& tag) {
  return std::ranges::any_of(split("str int float bool map seq", ' '), [&](std::string_view type) {
    return tag == fmt::format("tag:yaml.org,2002:{}", type);
  });
}

struct YamlEvent {
  yaml_event_t raw{};

  YamlEvent() = default;
  YamlEvent(const YamlEvent&) = delete;
  YamlEvent& operator=(const YamlEvent&) = delete;
  ~YamlEvent() { yaml_event_delete(&raw); }
};

class YamlParser {
 public:
  /// With `only_measures`, an alias counts toward the limits but brings no children.
  explicit YamlParser(std::shared_ptr<const Source> source, bool only_measures = false)
      : source_(std::move(source)), only_measures_(only_measures) {
    if (!yaml_parser_initialize(&parser_)) throw std::bad_alloc();
    yaml_parser_set_input_string(&parser_, as_bytes(source_->text).data(), source_->text.size());
    note_number_signs();
  }
  YamlParser(const YamlParser&) = delete;
  YamlParser& operator=(const YamlParser&) = delete;
  ~YamlParser() { yaml_parser_delete(&parser_); }

  Node read_document() {
    next();  // The stream's start.
    if (next() == YAML_STREAM_END_EVENT) return {.location = {source_, 1, 1}};
    Node root = read_content();
    // A "---" at the end starts an empty document, which does no harm.
    while (next() != YAML_STREAM_END_EVENT) {
      const Location start = here();
      if (read_content().kind != Node::Kind::kEmpty) {
        throw InputError(start, "a second document starts here; remove the '---' line");
      }
    }
    return root;
  }

 private:
  struct Anchor {
    Node node;
    size_t weight = 0;
    int depth = 0;
  };

  /// libyaml drops comments, so those that may have been meant as text, as in "Room #4", are found here.
  void note_number_signs() {
    size_t number = 0;
    for (const std::string_view line : split(source_->text, '\n')) {
      const size_t hash = line.find(" #");
      if (hash != std::string::npos && line.find_first_of("0123456789{$", hash) == hash + 2) {
        before_number_signs_[number] = trim(line.substr(0, hash));
      }
      ++number;
    }
  }

  Location at(const yaml_mark_t& mark) const {
    return {source_, static_cast<int>(mark.line) + 1, static_cast<int>(mark.column) + 1};
  }
  Location here() const { return at(event_.raw.start_mark); }

  yaml_event_type_t next() {
    yaml_event_delete(&event_.raw);
    if (!yaml_parser_parse(&parser_, &event_.raw)) fail();
    return event_.raw.type;
  }

  [[noreturn]] void fail() const {
    if (parser_.error == YAML_MEMORY_ERROR) throw std::bad_alloc();
    if (parser_.error == YAML_READER_ERROR) {
      throw InputError(locate(source_, parser_.problem_offset), "{}; remove this character", parser_.problem);
    }
    fail_with_slip({parser_.problem, at(parser_.problem_mark), parser_.context ? parser_.context : "",
                    at(parser_.context_mark)});
  }

  /// Whether the scalar that was just read is followed by a comment such as "#4".
  bool ends_at_number_sign(const std::string& text) const {
    const auto before = before_number_signs_.find(event_.raw.end_mark.line);
    return event_.raw.data.scalar.style == YAML_PLAIN_SCALAR_STYLE && before != before_number_signs_.end() &&
           before->second.ends_with(text) && !parse_integer(text);
  }

  void account(size_t weight, int depth) {
    weight_ += weight;
    deepest_ = std::max(deepest_, depth);
    if (weight_ > kLargestTree) {
      throw InputError(here(), "the file expands to more than {} values; use fewer aliases", kLargestTree);
    }
    if (depth > kDeepestNesting) {
      throw InputError(here(), "values are nested more than {} deep; flatten them", kDeepestNesting);
    }
  }

  /// From a document's start to its end.
  Node read_content() {
    next();
    Node content = read_node(0);
    next();
    return content;
  }

  Node read_alias(int depth) {
    const std::string name = text_of(event_.raw.data.alias.anchor);
    const auto anchor = anchors_.find(name);
    if (anchor == anchors_.end()) {
      throw InputError(here(), "'*{0}' has no finished '&{0}' before it; quote text that starts with '*'",
                       name);
    }
    account(anchor->second.weight, depth + anchor->second.depth);
    const Node& node = anchor->second.node;
    if (only_measures_) return {node.kind, node.location, node.text.substr(0, kTextPerNode)};
    // Before much is copied, a quick reading finds out whether the whole would be too large.
    if (weight_ > kLargestTree / 100 && !std::exchange(is_measured_, true)) {
      YamlParser(source_, true).read_document();
    }
    return node;
  }

  /// The value that starts with the current event.
  Node read_node(int depth) {
    const auto& data = event_.raw.data;
    if (event_.raw.type == YAML_ALIAS_EVENT) return read_alias(depth);
    // Every kind of node event starts with the same two members.
    const std::string anchor = text_of(data.scalar.anchor);
    if (data.scalar.tag && !changes_nothing(text_of(data.scalar.tag))) {
      throw InputError(here(), "'!' starts a YAML tag; put text that starts with it in quotes");
    }
    const size_t weight_before = weight_;
    const int deepest_before = std::exchange(deepest_, depth);
    account(1, depth);

    Node node{.location = here()};
    if (event_.raw.type == YAML_SCALAR_EVENT) {
      node.text = as_text({data.scalar.value, data.scalar.length});
      node.cut_by_comment = ends_at_number_sign(node.text);
      account(node.text.size() / kTextPerNode, depth);
      if (!node.text.empty() || data.scalar.style != YAML_PLAIN_SCALAR_STYLE) node.kind = Node::Kind::kScalar;
    } else if (event_.raw.type == YAML_SEQUENCE_START_EVENT) {
      node.kind = Node::Kind::kList;
      while (next() != YAML_SEQUENCE_END_EVENT) node.items.push_back(read_node(depth + 1));
    } else {
      read_entries(node, depth);
    }
    if (!anchor.empty()) {
      anchors_[anchor] = {node, weight_ - weight_before, deepest_ - depth};
      account(weight_ - weight_before, depth);
    }
    deepest_ = std::max(deepest_, deepest_before);
    return node;
  }

  void read_entries(Node& node, int depth) {
    node.kind = Node::Kind::kMap;
    std::map<std::string, Location> seen;
    std::vector<Node> bases;
    while (next() != YAML_MAPPING_END_EVENT) {
      const bool is_plain =
          event_.raw.type == YAML_SCALAR_EVENT && event_.raw.data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
      Node key = read_node(depth + 1);
      if (key.kind != Node::Kind::kScalar) throw InputError(key.location, "a key must be a word; write one");
      next();
      Node value = read_node(depth + 1);
      if (const auto [first, is_new] = seen.emplace(key.text, key.location); !is_new) {
        throw InputError(key.location, "'{}' is given twice, first at line {}; remove or rename one",
                         key.text, first->second.line);
      }
      if (key.text != "<<" || !is_plain) {
        node.entries.push_back({std::move(key), std::move(value)});
      } else if (value.kind == Node::Kind::kList) {
        bases = std::move(value.items);
      } else {
        bases.push_back(std::move(value));
      }
    }
    // A map's own keys win over merged ones, and earlier bases over later.
    for (Node& other : bases) {
      if (other.kind != Node::Kind::kMap) {
        throw InputError(seen["<<"], "'<<' merges keys; give it the alias of a map");
      }
      for (Node::Entry& entry : other.entries) {
        if (seen.emplace(entry.key.text, entry.key.location).second) node.entries.push_back(std::move(entry));
      }
    }
  }

  std::shared_ptr<const Source> source_;
  bool only_measures_;
  bool is_measured_ = false;
  yaml_parser_t parser_{};
  YamlEvent event_;
  std::map<std::string, Anchor> anchors_;
  std::map<size_t, std::string_view> before_number_signs_;  ///< By line.
  size_t weight_ = 0;
  int deepest_ = 0;
};

}  // namespace

Node parse_yaml(const std::shared_ptr<const Source>& source) {
  return YamlParser(source).read_document();
}

}  // namespace panelc
