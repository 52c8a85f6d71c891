#include "core/config/flags.h"

#include <algorithm>

#include <fmt/format.h>

namespace panelc {
namespace {

std::string first_clause(std::string_view meaning) {
  std::string_view sentence = meaning.substr(0, meaning.find(". "));
  if (sentence.ends_with('.')) sentence.remove_suffix(1);
  return replace_all(to_lower(sentence.substr(0, 1)) + std::string(sentence.substr(1)), "`", "");
}

std::string help_for(const Key& key) {
  const std::string help = first_clause(key.meaning);
  const bool has_default = key.fallback.kind == Fallback::kValue;
  if (key.type.kind == ValueType::kChoice) {
    std::vector<std::string> choices = key.type.choices;
    for (std::string& choice : choices) {
      if (has_default && choice == key.fallback.text) choice += " (default)";
    }
    return help + ": " + join_alternatives(choices);
  }
  if (key.type.kind != ValueType::kInteger) return help;
  const std::string range = fmt::format("{}: {} to {}", help, key.type.min, key.type.max);
  return has_default ? fmt::format("{} (default {})", range, key.fallback.text) : range;
}

bool takes_a_list(const ValueType& type) {
  return type.kind == ValueType::kEither && type.inner.back().kind == ValueType::kList;
}

bool holds_a_path(const ValueType& type) {
  return type.kind == ValueType::kPath || std::ranges::any_of(type.inner, holds_a_path);
}

}  // namespace

std::vector<OptionSpec> flags_for(const KeyTable& table) {
  std::vector<OptionSpec> flags;
  for (const Key& key : table.keys) {
    flags.push_back(
        {key.name, key.flag_value, help_for(key), takes_a_list(key.type), holds_a_path(key.type)});
  }
  return flags;
}

}  // namespace panelc
