#pragma once

#include <map>
#include <set>

#include "backends/protocol/backend.h"
#include "compiler/firmware/built_widget.h"

namespace panelc {

/// Whether firmware needs a variable of its own for which variant shows: to draw the next, or to know which
/// touch areas count. A widget that remembers has that in its state.
bool needs_shown_variant(const BuiltWidget& built);

/// The sections of NAME.h while they are written. Two symbols of one name are an error in `diagnostics`.
class CDraft {
 public:
  /// With `has_far_streams`, streams lie where an AVR's pointers need not reach them.
  CDraft(const std::string& project_name, const Backend& backend, int description_edition,
         bool has_far_streams);

  /// Returns the macro's whole name.
  std::string define(const std::string& name, int64_t value, const Location& where = {});
  std::string define_text(const std::string& name, std::string_view c_text, const Location& where = {});
  void add_function(std::string_view comment, std::string_view type, const std::string& name,
                    std::string_view parameters, const std::string& body, const Location& where = {});

  /// Returns the array's name. Equal data is written once.
  std::string array(const Bytes& bytes);

  /// The same for a panelc_far, and an expression for that.
  std::string far_array(Bytes bytes);

  // For one of a repeat's copies, `copy` is the C for its index. Without it, these give just that one's.

  /// The address of a widget's data. Copies share an array where they can.
  std::string widget_data(const BuiltWidget& built, std::string_view copy = "");

  /// The address of a widget's state.
  std::string state(const BuiltWidget& built, std::string_view copy = "") const;

  /// Which variant the widget shows. Unless it remembers, that is a variable, declared on first use.
  std::string shown_variant(const BuiltWidget& built, std::string_view copy = "");

  /// The condition under which a widget within states shows. Empty for any other.
  std::string shows(const BuiltWidget& built, std::string_view copy = "");

  /// Declares PROJECT_NAME_ on first use, and returns that name.
  std::string variable(std::string_view type, std::string_view name);

  /// The variable for the screen that shows, even if a popup is open over it.
  std::string whole_screen() const { return prefix + (has_popups ? "_beneath_" : "_screen_"); }

  /// The name of a group's panelc_repainter. `screen` is the index of a built screen.
  std::string repainter(int screen, int group) const;

  /// A statement that makes a call, and returns only if that fails.
  static std::string attempt(const std::string& call, std::string_view indent);

  /// Statements that play a stream, and return only if that fails.
  std::string play_first(const Stream& stream, std::string_view indent, bool drain = false);

  /// Statements that play a stream and return. With `drain`, they first drop what the module has sent.
  std::string play(const Stream& stream, std::string_view indent, bool drain = false);

  const Backend& backend() const { return backend_; }

  const std::string prefix;  ///< Of functions and data.
  const std::string macro;   ///< The same in capitals.
  const int edition;
  std::string first_statement;  ///< Of each public function that takes a panelc_io. Mostly empty.
  bool has_popups = false;
  std::string constants;
  std::string data;
  std::string functions;
  int data_bytes = 0;
  int near_bytes = 0;  ///< Those of them that ordinary pointers must reach.
  int largest_array = 0;
  Diagnostics diagnostics;

 private:
  const std::string& claim(const std::string& symbol, const Location& where);
  std::string array_or_tail(const Bytes& bytes);  ///< See text/shared_bitmaps.h.
  std::string declare(const Bytes& bytes, bool is_far);
  std::vector<std::string> play_calls(const Stream& stream, bool drain);

  const Backend& backend_;
  bool has_far_streams_;
  std::set<std::string> symbols_;
  std::set<std::string> variables_;
  std::map<std::pair<Bytes, bool>, std::string> arrays_;
};

}  // namespace panelc
