#include "compiler/description/reuse/expand.h"

#include "backends/device/catalogue.h"
#include "backends/families/registry.h"
#include "compiler/description/reuse/short_forms.h"
#include "core/platform/glob.h"

namespace panelc {
namespace {

int64_t weight_of(const Node& node) {
  int64_t weight = 1 + count_of(node.text) / 16;
  for (const Node& item : node.items) weight += weight_of(item);
  for (const Node::Entry& entry : node.entries) weight += 1 + weight_of(entry.value);
  return weight;
}

/// The word by which `on_device` knows displays of this sort.
std::string sort_of(const Device& device) {
  if (device.cells) return "cells";
  return is_mono(device.format()) ? "mono" : "color";
}

bool matches(const std::string& pattern, const Device& device) {
  for (const std::string& name : {device.name, device.family, sort_of(device), to_string(device.size)}) {
    if (matches_glob(pattern, name)) return true;
  }
  return false;
}

/// A pattern that can never match is a slip.
void warn_if_misspelt(const std::string& pattern, const Location& where, Diagnostics& diagnostics) {
  if (pattern.find("${") != std::string::npos) {
    diagnostics.warn(where, "unknown-device",
                     "variables are not filled in here; name the devices themselves");
    return;
  }
  std::vector<std::string> names = catalogue_names();
  names.insert(names.end(), {"cells", "mono", "color"});
  for (const Family& family : families()) names.emplace_back(family.name);
  const auto meant = closest_match(pattern, names);
  if (meant && *meant != pattern && pattern.find_first_of("*?[") == std::string::npos) {
    diagnostics.warn(where, "unknown-device",
                     fmt::format("no built-in device is called '{}'; did you mean '{}'?", pattern, *meant));
  }
}

/// The reader of items reports a `count` or an `each` that is wrong.
void make_copies(Node& repeat, Variables variables, ExpansionBudget& budget, Diagnostics& diagnostics) {
  std::optional<Node> item = repeat.take("item");
  substitute(repeat, variables, budget, diagnostics);
  if (!item) return;
  const Node* const each = repeat.find("each");
  const Node* const written_count = repeat.find("count");
  const int64_t count = each            ? count_of(each->items)
                        : written_count ? parse_integer(written_count->text).value_or(0)
                                        : 0;
  Node copies{.kind = Node::Kind::kList, .location = item->location};
  const int errors_before = diagnostics.error_count();
  for (int index = 0; index < count && count <= kMostCopies && diagnostics.error_count() == errors_before;
       ++index) {
    budget.spend(*item, item->location);
    variables["index"] = Node::scalar(std::to_string(index), item->location);
    if (each) variables["value"] = each->items[index];
    substitute(copies.items.emplace_back(*item), variables, budget, diagnostics);
  }
  repeat.entries.push_back({Node::scalar("item", item->location), std::move(copies)});
}

}  // namespace

bool is_repeat(const Node& node) {
  return node.entries.size() == 1 && node.entries[0].key.text == "repeat";
}

void ExpansionBudget::spend(const Node& node, const Location& where) {
  left_ -= weight_of(node);
  if (left_ < 0) {
    throw InputError(where, "the description expands to more than 2 million values; reuse less, or split it");
  }
}

void substitute(Node& node, const Variables& variables, ExpansionBudget& budget, Diagnostics& diagnostics) {
  if (is_repeat(node) && node.entries[0].value.kind == Node::Kind::kMap) {
    make_copies(node.entries[0].value, variables, budget, diagnostics);
    return;
  }
  for (Node& item : node.items) substitute(item, variables, budget, diagnostics);
  for (Node::Entry& entry : node.entries) substitute(entry.value, variables, budget, diagnostics);

  std::string& text = node.text;
  for (size_t start = text.find("${"); start != std::string::npos; start = text.find("${", start)) {
    if (start > 0 && text[start - 1] == '$') {
      text.erase(start, 1);
      continue;
    }
    const size_t end = text.find('}', start);
    const std::string name = text.substr(start + 2, end - start - 2);
    const auto found = end == std::string::npos ? variables.end() : variables.find(name);
    if (found == variables.end()) {
      std::vector<std::string> names;
      for (const auto& entry : variables) names.push_back(entry.first);
      const auto meant = closest_match(name, names);
      diagnostics.error(node.location,
                        fmt::format("unknown variable '{}'; {}", name,
                                    meant ? fmt::format("did you mean '{}'?", *meant)
                                          : "define it under 'vars' or with -D, or write $${ for the text"));
      return;
    }
    const Node& value = found->second;
    budget.spend(value, node.location);
    if (start == 0 && end + 1 == text.size()) {
      // The value keeps its own place, which is what a path in it is relative to.
      node = value;
      return;
    }
    if (value.kind != Node::Kind::kScalar) {
      diagnostics.error(node.location,
                        fmt::format("'{}' is not a single value, so it cannot stand within text", name));
      return;
    }
    node.cut_by_comment = node.cut_by_comment || value.cut_by_comment;
    text.replace(start, end + 1 - start, value.text);
    start += value.text.size();
  }
}

void apply_device_overrides(Node& node, const Device& device, Diagnostics& diagnostics) {
  for (Node& item : node.items) apply_device_overrides(item, device, diagnostics);
  for (Node::Entry& entry : node.entries) apply_device_overrides(entry.value, device, diagnostics);
  const std::optional<Node> overrides = node.take("on_device");
  if (!overrides) return;
  const Location where = node.location;
  for (const Node::Entry& entry : Value(&*overrides, "on_device", diagnostics).entries()) {
    bool applies = false;
    for (const std::string_view written : split(entry.key.text, '|')) {
      const std::string pattern(trim(written));
      if (matches(pattern, device)) {
        applies = true;
      } else {
        warn_if_misspelt(pattern, entry.key.location, diagnostics);
      }
    }
    if (!Value(&entry.value, entry.key.text, diagnostics).entries().empty() && applies) {
      node = merged_over_short_forms(std::move(node), entry.value);
    }
  }
  node.location = where;
}

bool has_device_overrides(const Node& node) {
  return node.find("on_device") || std::ranges::any_of(node.items, has_device_overrides) ||
         std::ranges::any_of(node.entries, has_device_overrides, &Node::Entry::value);
}

void mark_use(Node& node, const std::shared_ptr<const Location>& use) {
  node.location.via = use;
  for (Node& item : node.items) mark_use(item, use);
  for (Node::Entry& entry : node.entries) {
    entry.key.location.via = use;
    mark_use(entry.value, use);
  }
}

}  // namespace panelc
