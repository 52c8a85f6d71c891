#pragma once

#include <map>
#include <set>

#include "backends/protocol/backend.h"

namespace panelc {

/// The sections of NAME.h while they are written. Two symbols of one name are an error in `diagnostics`.
class CDraft {
 public:
  CDraft(const std::string& project_name, const Backend& backend);

  /// Returns the macro's whole name.
  std::string define(const std::string& name, int64_t value, const Location& where = {});
  std::string define_text(const std::string& name, std::string_view c_text, const Location& where = {});
  void add_function(std::string_view comment, std::string_view type, const std::string& name,
                    std::string_view parameters, const std::string& body, const Location& where = {});

  /// Returns the array's name. Equal data is written once.
  std::string array(const Bytes& bytes);

  /// The variable that holds which variant the widgets of this name show. It is declared on first use.
  std::string shown_variant(const std::string& widget);

  /// Statements that play a stream and return. With `drain`, they first drop what the module has sent.
  std::string play(const Stream& stream, std::string_view indent, bool drain = false);

  const std::string prefix;  ///< Of functions and data.
  const std::string macro;   ///< The same in capitals.
  std::string constants;
  std::string data;
  std::string functions;
  int data_bytes = 0;
  Diagnostics diagnostics;

 private:
  const std::string& claim(const std::string& symbol, const Location& where);

  const Backend& backend_;
  std::set<std::string> symbols_;
  std::set<std::string> variables_;
  std::map<Bytes, std::string> arrays_;
};

}  // namespace panelc
