#include "assets/decode/svg/css.h"

#include "core/text/strings.h"

namespace panelc::decoders {
namespace {

/// The first of `wanted` from `start` on that is outside brackets and quotes, or else the text's size.
size_t find_outside_brackets(std::string_view css, size_t start, std::string_view wanted) {
  int depth = 0;
  for (size_t at = start; at < css.size(); ++at) {
    const char c = css[at];
    if (depth == 0 && wanted.find(c) != std::string_view::npos) return at;
    if (c == '"' || c == '\'') at = std::min(css.find(c, at + 1), css.size());
    if (c == '(' || c == '{') ++depth;
    if ((c == ')' || c == '}') && depth > 0) --depth;
  }
  return css.size();
}

std::string without_comments(std::string_view css) {
  std::string plain;
  for (size_t start = css.find("/*"); start != std::string_view::npos; start = css.find("/*")) {
    plain += css.substr(0, start);
    css.remove_prefix(std::min(css.find("*/", start + 2), css.size() - 2) + 2);
  }
  return plain += css;
}

/// Nothing if it cannot be told.
std::optional<bool> condition_holds(std::string_view heading) {
  const std::string words = replace_all(to_lower(trim(heading)), " ", "");
  if (words.starts_with("@supports")) return !words.starts_with("@supportsnot");
  if (words == "@mediascreen" || words == "@mediaall" || words == "@media(prefers-color-scheme:light)") {
    return true;
  }
  if (!words.starts_with("@media")) return std::nullopt;
  for (const std::string_view unmet :
       {"scheme:dark", "print", "reduced-motion", "forced-colors", "contrast"}) {
    if (words.find(unmet) != std::string::npos) return false;
  }
  return std::nullopt;
}

class FunctionResolver {
 public:
  explicit FunctionResolver(const CssVariables& variables) : variables_(variables) {}

  std::string resolve(std::string_view css, int depth) {
    std::string result;
    for (size_t open = css.find('('); open != std::string_view::npos; open = css.find('(')) {
      const size_t start = css.substr(0, open).find_last_not_of("abcdefghijklmnopqrstuvwxyz-") + 1;
      const std::optional<Call> call = call_at(css, start, open);
      const std::optional<std::string> value = call ? value_of(*call, depth) : std::nullopt;
      result += css.substr(0, value ? start : open + 1);
      result += value.value_or("");
      css.remove_prefix(value ? call->end : open + 1);
    }
    return result += css;
  }

 private:
  struct Call {
    std::string_view name;
    std::string_view first;
    std::optional<std::string_view> rest;
    size_t end = 0;
  };

  // Variables may refer to each other in a ring, or double in length at each step.
  static constexpr int kDeepest = 12;
  static constexpr size_t kMostBytes = 16 << 20;

  std::optional<Call> call_at(std::string_view css, size_t start, size_t open) {
    const std::string_view name = css.substr(start, open - start);
    if (spent_ > kMostBytes || (name != "var" && name != "light-dark" && name != "icc-color")) return {};
    const size_t close = find_outside_brackets(css, open + 1, ")");
    spent_ += close - start;
    if (close == css.size()) return {};
    const std::string_view arguments = css.substr(open + 1, close - open - 1);
    const size_t comma = find_outside_brackets(arguments, 0, ",");
    Call call{name, trim(arguments.substr(0, comma)), std::nullopt, close + 1};
    if (comma < arguments.size()) call.rest = trim(arguments.substr(comma + 1));
    return call;
  }

  std::optional<std::string> value_of(const Call& call, int depth) {
    if (depth > kDeepest) return std::nullopt;
    if (call.name == "icc-color") return "";
    if (call.name == "light-dark") return resolve(call.first, depth + 1);
    if (const auto value = variables_(std::string(call.first))) {
      spent_ += value->size();
      return resolve(*value, depth + 1);
    }
    if (call.rest) return resolve(*call.rest, depth + 1);
    return std::nullopt;
  }

  const CssVariables& variables_;
  size_t spent_ = 0;
};

}  // namespace

std::vector<CssDeclaration> css_declarations(std::string_view css) {
  std::vector<CssDeclaration> declarations;
  for (size_t start = 0, end = 0; start < css.size(); start = end + 1) {
    end = find_outside_brackets(css, start, ";{}");
    const std::string_view piece = css.substr(start, end - start);
    const size_t colon = piece.find(':');
    const bool is_selector = end < css.size() && css[end] == '{';
    if (is_selector || colon == std::string_view::npos) continue;
    declarations.push_back(
        {std::string(trim(piece.substr(0, colon))),
         std::string(trim(replace_all(std::string(piece.substr(colon + 1)), "!important", "")))});
  }
  return declarations;
}

std::string with_conditions_settled(std::string_view sheet) {
  const std::string css = without_comments(sheet);
  std::string settled;
  for (size_t start = 0, end = 0; start < css.size(); start = end + 1) {
    const size_t open = find_outside_brackets(css, start, ";{");
    const bool is_block = open < css.size() && css[open] == '{';
    end = is_block ? find_outside_brackets(css, open + 1, "}") : open;
    const auto holds = is_block ? condition_holds(css.substr(start, open - start)) : std::nullopt;
    if (!holds) {
      settled += css.substr(start, end + 1 - start);
    } else if (*holds) {
      settled += css.substr(open + 1, end - open - 1);
    }
  }
  return settled;
}

std::vector<CssRule> css_rules(std::string_view sheet) {
  std::vector<CssRule> rules;
  for (size_t start = 0, end = 0; start < sheet.size(); start = end + 1) {
    const size_t open = find_outside_brackets(sheet, start, ";{");
    const bool is_block = open < sheet.size() && sheet[open] == '{';
    end = is_block ? find_outside_brackets(sheet, open + 1, "}") : open;
    if (is_block)
      rules.push_back({trim(sheet.substr(start, open - start)), sheet.substr(open + 1, end - open - 1)});
  }
  return rules;
}

bool may_match(std::string_view selectors, const std::set<std::string, std::less<>>& marks) {
  // Negations, escapes and conditions are beyond this.
  if (selectors.find_first_of("(\\@|") != std::string_view::npos) return true;
  return std::ranges::any_of(split(selectors, ','), [&](std::string_view selector) {
    for (size_t at = selector.find_first_of(".#["); at < selector.size();) {
      const size_t end = selector.find_first_of(".#[]:>+~=^$* \t\r\n", at + 1);
      if (!marks.contains(selector.substr(at, end - at))) return false;
      at = selector.find_first_of(".#[", selector[at] == '[' ? selector.find(']', at) : end);
    }
    return true;
  });
}

std::string with_functions_resolved(std::string_view css, const CssVariables& variables) {
  return FunctionResolver(variables).resolve(css, 0);
}

}  // namespace panelc::decoders
