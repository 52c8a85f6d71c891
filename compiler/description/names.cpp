#include "compiler/description/names.h"

#include <algorithm>

#include "core/text/c_source.h"
#include "core/text/strings.h"

namespace panelc {

bool check_name(const std::string& name, std::string_view what, const Location& where,
                Diagnostics& diagnostics) {
  constexpr size_t kLongest = 64;
  const std::string lower = to_lower(name);
  if (!name.empty() && name.size() <= kLongest && name[0] != '-' &&
      lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") == std::string::npos) {
    return true;
  }
  diagnostics.error(
      where, fmt::format("'{}' cannot name a {}; use up to {} ASCII letters, digits, '_' and '-', as in '{}'",
                         name, what, kLongest, c_identifier(name).substr(0, kLongest)));
  return false;
}

std::string symbol_part(const std::string& name) {
  return replace_all(name, "-", "_");
}

void SymbolTable::add(const std::string& name, const Location& where, Diagnostics& diagnostics) {
  const std::string& first = names_.emplace(to_upper(symbol_part(name)), name).first->second;
  if (first != name) {
    diagnostics.error(where,
                      fmt::format("'{}' and '{}' would get the same name in C; rename one", first, name));
  }
}

}  // namespace panelc
