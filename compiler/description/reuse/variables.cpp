#include "compiler/description/reuse/variables.h"

#include "core/text/unicode.h"

namespace panelc {
namespace {

// Bounds the recursion. Only a variable that uses a later one goes deeper.
constexpr int kLongestChain = 64;

Location place_of_flag(const std::string& name) {
  return Location::named("-D " + name);
}

class VariableReader {
 public:
  VariableReader(const Value& vars, Variables defined, ExpansionBudget& budget)
      : vars_(vars), budget_(budget), variables_(std::move(defined)) {}

  Variables read() {
    for (const Node::Entry& entry : vars_.entries()) waiting_[entry.key.text] = &entry;
    for (const Node::Entry& entry : vars_.entries()) resolve(entry.key.text);
    return std::move(variables_);
  }

 private:
  void resolve(const std::string& name) {
    const auto waiting = waiting_.extract(name);
    if (!waiting) return;
    Node value = waiting.mapped()->value;
    open_.insert(name);
    for (const std::string& other : variables_in(value)) {
      if (variables_.contains(other)) continue;
      if (open_.contains(other) || count_of(open_) > kLongestChain) {
        throw InputError(value.location,
                         "the variable '{}' uses itself, or more than {} others in a chain; give it a value",
                         name, kLongestChain);
      }
      resolve(other);
    }
    open_.erase(name);
    substitute(value, variables_, budget_, vars_.diagnostics());
    variables_.emplace(name, std::move(value));
  }

  const Value& vars_;
  ExpansionBudget& budget_;
  Variables variables_;
  std::map<std::string, const Node::Entry*> waiting_;
  VariableNames open_;
};

VariableNames variables_in_component(const Node& component) {
  VariableNames names = variables_in(component);
  const Node* const parameters = component.find("params");
  if (!parameters) return names;
  for (const Node::Entry& parameter : parameters->entries) names.erase(parameter.key.text);
  names.merge(variables_in(*parameters));
  return names;
}

}  // namespace

VariableNames variables_in(const Node& node) {
  VariableNames names;
  for (const Node& item : node.items) names.merge(variables_in(item));
  for (const Node::Entry& entry : node.entries) names.merge(variables_in(entry.value));
  const std::string& text = node.text;
  for (size_t start = text.find("${"); start != std::string::npos; start = text.find("${", start + 2)) {
    if (start > 0 && text[start - 1] == '$') continue;
    const size_t end = text.find('}', start);
    if (end == std::string::npos) break;
    names.insert(text.substr(start + 2, end - start - 2));
    start = end - 1;
  }
  return names;
}

VariableNames variables_in_description(const Node& root) {
  VariableNames names;
  for (const Node::Entry& section : root.entries) {
    if (section.key.text != "components") {
      names.merge(variables_in(section.value));
      continue;
    }
    for (const Node::Entry& entry : section.value.entries) names.merge(variables_in_component(entry.value));
  }
  return names;
}

Variables read_variables(const Value& vars, const std::map<std::string, std::string>& defined,
                         ExpansionBudget& budget) {
  Variables variables;
  for (const auto& [name, text] : defined) {
    variables[name] = Node::scalar(compose_accents(text), place_of_flag(name));
  }
  return VariableReader(vars, std::move(variables), budget).read();
}

void warn_of_unused_variables(const std::map<std::string, std::string>& defined, const VariableNames& used,
                              Diagnostics& diagnostics) {
  const std::vector<std::string> names(used.begin(), used.end());
  for (const auto& entry : defined) {
    const std::string& name = entry.first;
    if (used.contains(name)) continue;
    const auto meant = closest_match(name, names);
    diagnostics.warn(
        place_of_flag(name), "unused-variable",
        fmt::format("the description never uses the variable '{}'; {}", name,
                    meant ? fmt::format("did you mean '{}'?", *meant)
                          : fmt::format("write ${{{}}} where it belongs, or drop the flag", name)));
  }
}

}  // namespace panelc
