#pragma once

#include <map>

#include "core/base/diagnostics.h"

namespace panelc {

/// Names become file names and C symbols, so they keep to letters, digits, '_' and '-'. Records an error and
/// returns false otherwise.
bool check_name(const std::string& name, std::string_view what, const Location& where,
                Diagnostics& diagnostics);

/// A checked name as part of a C symbol.
std::string symbol_part(const std::string& name);

/// Finds names that would come out as the same symbol or, on some systems, the same file.
class SymbolTable {
 public:
  void add(const std::string& name, const Location& where, Diagnostics& diagnostics);

 private:
  std::map<std::string, std::string> names_;
};

}  // namespace panelc
